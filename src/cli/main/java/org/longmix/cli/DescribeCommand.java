package org.longmix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.cli.input.DataFile;
import org.longmix.cli.input.Wanted;
import org.longmix.estimation.explore.Exploration;
import org.longmix.estimation.explore.ExploreOptions;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.store.SpecificationJson;
import org.longmix.estimation.table.Text;
import org.longmix.report.Reports;

final class DescribeCommand implements Command {
    private static final Flag SUBJECT = Flag.of("subject", "COLUMN", "The column that says whose row it is.");
    private static final Flag TIME = Flag.of("time", "COLUMN", "When it was measured: numbers, dates or labels.");
    private static final Flag RESPONSE = Flag.of("response", "COLUMN", "What was measured.");
    private static final Flag BY =
            Flag.of("by", "COLUMN", "Describe each of its groups apart, such as the arms of a trial.");
    private static final Flag DEGREE = Flag.of(
            "degree",
            "N",
            "Of each subject's own curve, up to " + ExploreOptions.HIGHEST_DEGREE + ". Default: 1, a straight line.");
    private static final Flag FAMILY = Flag.of(
            "family",
            "NAME",
            "The kind of response of the suggested model, as in fit. Default: guessed from its values.");
    private static final Flag ONLY =
            Flag.toggle("only-named", "Look for problems in the named columns alone, rather than in all.");

    @Override
    public String name() {
        return "describe";
    }

    @Override
    public List<String> operands() {
        return List.of("DATA");
    }

    @Override
    public String purpose() {
        return "Describe a table's course, dropout and problems, and suggest a first model.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(
                List.of(
                        SUBJECT,
                        TIME,
                        RESPONSE,
                        BY,
                        DEGREE,
                        FAMILY,
                        ModelFlags.TRIALS,
                        ModelFlags.ORDER,
                        Inputs.READ,
                        ONLY),
                Inputs.FLAGS,
                List.of(Flag.OUT, Flag.PLOTS));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {
        ExploreOptions options = options(arguments);
        Wanted wanted = new Wanted(
                columns(options, arguments),
                List.of(),
                List.of(options.subject()),
                arguments.text(BY).stream().toList());
        DataFile data = Inputs.data(arguments.operand(0), wanted, !arguments.has(ONLY), arguments, outputs);

        Exploration result = Exploration.of(options, data.withOtherColumns(), outputs.progress());

        outputs.warn(result);
        result.findings(FlagNames.DOOR).forEach(outputs.summary()::paragraph);
        outputs.summary()
                .table(
                        result.sharesVisits() ? "Visits" : "Spans of time",
                        result.visits().without("Time", "Std. error", "Lower", "Upper"));
        result.suggestion()
                .ifPresent(model ->
                        outputs.summary().lines("To fit the suggested model:", "  " + fitCommand(model, arguments)));
        outputs.files(folder -> {
            folder.tables(result.tables()).page("report", Reports.exploration(result, FlagNames.DOOR));
            result.suggestion()
                    .ifPresent(model -> folder.file("specification.json", out -> SpecificationJson.write(model, out)));
        });
    }

    private static ExploreOptions options(Arguments arguments) {
        ExploreOptions options = ExploreOptions.of(
                        arguments.required(RESPONSE), arguments.required(SUBJECT), arguments.required(TIME))
                .withGroup(arguments.text(BY).orElse(null))
                .withDegree(arguments.count(DEGREE).orElse(1))
                .withFamily(
                        ModelFlags.family(arguments).orElse(null),
                        arguments.text(ModelFlags.TRIALS).orElse(null));
        arguments.requireTogether(ModelFlags.TRIALS, FAMILY);
        List<String> ordered = Stream.concat(Stream.of(options.time(), options.response()), arguments.text(BY).stream())
                .toList();
        for (Map.Entry<String, String> order : arguments.assignments(ModelFlags.ORDER)) {
            options = options.withOrder(
                    ModelFlags.column(ModelFlags.ORDER, order.getKey(), ordered), Arguments.items(order.getValue()));
        }
        return options.withReading(Inputs.reading(arguments, columns(options, arguments)));
    }

    private static List<String> columns(ExploreOptions options, Arguments arguments) {
        List<String> columns = new ArrayList<>(options.columns());
        arguments.text(ModelFlags.TRIALS).ifPresent(columns::add);
        for (String name : Inputs.columnsNamed(arguments)) {
            if (!holds(columns, name)) {
                columns.add(name);
            }
        }
        return columns;
    }

    private static boolean holds(List<String> columns, String name) {
        return columns.stream().map(Text::fold).anyMatch(Text.fold(name)::equals);
    }

    /** With every flag that decides how the table is read, so that the fit sees what the description saw. */
    private static String fitCommand(Specification model, Arguments arguments) {
        List<String> words =
                new ArrayList<>(List.of("longmix", "fit", arguments.operand(0), "--model", model.formula()));
        if (model.family().isGeneralized()) {
            words.addAll(List.of("--family", model.family().id()));
        }
        model.trials().ifPresent(column -> words.addAll(List.of("--trials", column)));
        List<String> used = SuitableTable.columnsRead(List.of(model));
        for (Flag flag : Flag.join(List.of(TIME, ModelFlags.ORDER, Inputs.READ), Inputs.FLAGS)) {
            for (String value : arguments.all(flag)) {
                // A fit refuses a setting for a column that it does not use.
                Optional<String> column = flag.equals(ModelFlags.ORDER) || flag.equals(Inputs.READ)
                        ? Optional.of(value.split("=", -1)[0])
                        : Inputs.columnOfNumber(value);
                if (column.map(name -> holds(used, name)).orElse(true)) {
                    words.addAll(List.of("--" + flag.name(), value));
                }
            }
        }
        return words.stream().map(DescribeCommand::forShell).collect(Collectors.joining(" "));
    }

    private static String forShell(String word) {
        return word.matches("[\\w./=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
