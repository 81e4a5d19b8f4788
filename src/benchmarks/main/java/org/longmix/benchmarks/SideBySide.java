package org.longmix.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openjdk.jmh.runner.RunnerException;

/** Times R and Longmix on each workload in turn, and fails if their answers disagree. */
public final class SideBySide {
    private record Peer(String name, double seconds, double answer) {}

    private SideBySide() {}

    /** @param arguments the R script, the folder of tables, and the workloads to run; all if none is named */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path folder = Path.of(arguments[1]);
        List<Workload> chosen =
                Arrays.stream(arguments).skip(2).map(Workload::named).toList();
        System.out.println(
                "| Workload | Peer | Peer (s) | Warm (s) | Ratio | Cold (s) | Ratio | R's best answer | Ours |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|--:|");
        boolean allAgree = true;
        for (Workload workload : chosen.isEmpty() ? List.of(Workload.values()) : chosen) {
            if (!workload.hasTable(folder)) {
                System.out.println(
                        "| " + workload.id() + " | skipped: no table; see src/benchmarks/run | | | | | | | |");
                continue;
            }
            Optional<Peer> installed = fastestPeer(arguments[0], folder, workload);
            double answer = workload.run(workload.read(folder));
            double warm = Jmh.warmSeconds(workload, folder);
            double cold = Commands.coldSeconds(workload, folder, "-Xmx1g");
            if (installed.isEmpty()) {
                System.out.printf(
                        Locale.ROOT,
                        "| %s | not installed | | %.3f | | %.2f | | | %.4f |%n",
                        workload.id(),
                        warm,
                        cold,
                        answer);
                continue;
            }
            Peer peer = installed.get();
            boolean agrees = workload.agrees(answer, peer.answer);
            allAgree &= agrees;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.1f | %.3f | %.0f× | %.2f | %.1f× | %.4f | %.4f%s |%n",
                    workload.id(),
                    peer.name,
                    peer.seconds,
                    warm,
                    peer.seconds / warm,
                    cold,
                    peer.seconds / cold,
                    peer.answer,
                    answer,
                    agrees ? "" : " DISAGREES");
        }
        if (!allAgree) {
            System.exit(1);
        }
    }

    /** With the best answer of any peer: on the events, lme4 reports a log-likelihood about 1 below glmmTMB's. */
    private static Optional<Peer> fastestPeer(String script, Path folder, Workload workload)
            throws IOException, InterruptedException {
        return Commands.run(new ProcessBuilder("Rscript", script, folder.toString(), workload.id()))
                .lines()
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells.length == 4)
                .map(cells -> new Peer(cells[1], Double.parseDouble(cells[2]), Double.parseDouble(cells[3])))
                .sorted(Comparator.comparingDouble(Peer::seconds))
                .reduce((fastest, other) ->
                        new Peer(fastest.name, fastest.seconds, Math.max(fastest.answer, other.answer)));
    }
}
