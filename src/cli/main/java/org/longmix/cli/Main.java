package org.longmix.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longmix.cli.output.PlotFiles;
import org.longmix.cli.output.ResultFolder;
import org.longmix.cli.output.Terminal;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/** The entry point: picks the command, and turns its outcome into an exit status. */
public final class Main {
    static final int DONE = 0;
    static final int DEFECT = 1;
    static final int BAD_INPUT = 2;

    static final List<Command> COMMANDS = List.of(
            new DemoCommand(),
            new DescribeCommand(),
            new FitCommand(),
            new PredictCommand(),
            new MeansCommand(),
            new DiagnoseCommand(),
            new SensitivityCommand(),
            new CompareCommand(),
            new SearchCommand(),
            new CrossValidateCommand(),
            new ForecastCommand(),
            new PowerCommand());

    private Main() {}

    public static void main(String[] words) {
        // Plots are drawn in memory, and must not fail over a display that cannot be reached.
        System.setProperty("java.awt.headless", "true");
        System.exit(run(List.of(words), Terminal.system()));
    }

    static int run(List<String> words, Terminal terminal) {
        return status(() -> dispatch(words, terminal), terminal);
    }

    static int status(Runnable job, Terminal terminal) {
        try {
            job.run();
            return DONE;
        } catch (InputException e) {
            terminal.error(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            terminal.error(
                    "This job needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory that Java may use. Allow more, as in JAVA_OPTS=-Xmx8g, or use fewer rows or columns.");
            return BAD_INPUT;
        } catch (RuntimeException | StackOverflowError e) {
            terminal.defect(e);
            return DEFECT;
        }
    }

    private static void dispatch(List<String> words, Terminal terminal) {
        if (words.isEmpty()) {
            throw new InputException("Name a command: " + commandNames() + ". See: longmix --help");
        }
        List<String> rest = words.subList(1, words.size());
        switch (words.get(0)) {
            case "--version" -> terminal.show(Help.version());
            case "help", "--help", "-h" ->
                terminal.show(rest.isEmpty() ? Help.overview(COMMANDS) : Help.of(command(rest.get(0))));
            default -> {
                Command command = command(words.get(0));
                if (rest.contains("--help") || rest.contains("-h")) {
                    terminal.show(Help.of(command));
                } else {
                    execute(command, Arguments.parse(command, rest), terminal);
                }
            }
        }
    }

    private static void execute(Command command, Arguments arguments, Terminal terminal) {
        arguments.requireTogether(Flag.PLOTS, Flag.OUT);
        try (ResultFolder folder = folder(arguments)) {
            Outputs outputs = new Outputs(terminal, folder);
            command.run(arguments, outputs);
            if (arguments.has(Flag.PLOTS)) {
                outputs.files(results -> PlotFiles.write(results, outputs.progress()));
            }
            outputs.finish();
        }
    }

    private static @Nullable ResultFolder folder(Arguments arguments) {
        List<Path> inputs = arguments.operands().stream().map(Inputs::path).toList();
        return arguments
                .text(Flag.OUT)
                .map(name -> ResultFolder.open(Inputs.path(name), inputs))
                .orElse(null);
    }

    private static Command command(String name) {
        return COMMANDS.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no command " + Text.quote(name) + ". Choose one of " + commandNames() + "."));
    }

    private static String commandNames() {
        return String.join(", ", COMMANDS.stream().map(Command::name).toList());
    }
}
