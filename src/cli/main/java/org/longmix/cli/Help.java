package org.longmix.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.cli.output.Summary;

/** What the program says about itself. */
final class Help {
    private Help() {}

    static Summary version() {
        String version =
                Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "(not packaged)");
        return new Summary().paragraph("Longmix " + version);
    }

    static Summary overview(List<Command> commands) {
        Map<String, String> purposes = new LinkedHashMap<>();
        commands.forEach(command -> purposes.put(usage(command), command.purpose()));
        return new Summary()
                .paragraph("Longmix fits mixed models to longitudinal data.")
                .definitions("Commands", purposes)
                .paragraph("DATA is a CSV, TSV or xlsx file with one row for each measurement. For example:")
                .paragraph("longmix fit dental.csv --model 'distance ~ sex * age + (age | child)' --out results")
                .paragraph("longmix COMMAND --help lists the options of a command.");
    }

    static Summary of(Command command) {
        Map<String, String> options = new LinkedHashMap<>();
        command.flags()
                .forEach(flag -> options.put(flag.usage(), flag.help() + (flag.repeatable() ? " Repeatable." : "")));
        return new Summary()
                .paragraph("Usage: longmix " + usage(command) + " [OPTIONS]")
                .paragraph(command.purpose())
                .definitions("Options", options);
    }

    private static String usage(Command command) {
        String operands = String.join(" ", command.operands());
        return (command.name() + " " + (command.runsWithoutOperands() ? "[" + operands + "]" : operands)).strip();
    }
}
