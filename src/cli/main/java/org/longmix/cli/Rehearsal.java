package org.longmix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.longmix.cli.output.ResultFolder;
import org.longmix.cli.output.Terminal;
import org.longmix.estimation.table.ExampleData;

/** Runs each command once, so that the launcher can archive the classes that they load and start faster afterwards. */
final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "fit DATA --model distance~sex*age+(age|child)",
            "fit DATA --model distance~sex*factor(age)+us(age|child) --df kenward-roger",
            "fit DATA --model distance~age+(1|sex/child) --bootstrap 20",
            "fit DATA --model distance~sex*age+(1|child)+car1(age|child)",
            "predict MODEL DATA --ahead 1",
            "means MODEL --of sex --by age",
            "diagnose MODEL DATA",
            "compare DATA --model distance~age+(1|child) --model distance~age+(age|child) --bootstrap 20",
            "search DATA --model distance~age+(1|child) --structures ind,ar1",
            "cross-validate DATA --subject child --time age --response distance --model distance~age+(age|child)");

    private Rehearsal() {}

    public static void main(String[] unused) throws IOException {
        Path scratch = Files.createTempDirectory("longmix");
        try {
            run(scratch, Terminal.system());
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Returns the exit statuses. */
    static List<Integer> run(Path scratch, Terminal terminal) {
        try (ResultFolder folder = ResultFolder.open(scratch, List.of())) {
            folder.table("dental", ExampleData.DENTAL.table()).commit();
        }
        List<Integer> statuses = new ArrayList<>();
        for (String command : COMMANDS) {
            List<String> words = Stream.of((command + " --out OUT").split(" "))
                    .map(word -> switch (word) {
                        case "DATA" -> scratch.resolve("dental.csv").toString();
                        case "MODEL" -> scratch.resolve("model.json").toString();
                        case "OUT" -> scratch.toString();
                        default -> word;
                    })
                    .toList();
            statuses.add(Main.run(words, terminal));
        }
        return statuses;
    }
}
