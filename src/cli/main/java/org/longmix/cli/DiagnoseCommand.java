package org.longmix.cli;

import java.util.List;
import java.util.stream.Stream;
import org.longmix.cli.input.DataFile;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.report.Reports;

final class DiagnoseCommand implements Command {

    private static final int SUBJECTS_SHOWN = 15;

    private static final Flag LEVEL =
            Flag.of("level", "ALPHA", "The chance that a sound model gets any outlier flag. Default: 0.05.");
    private static final Flag ADD =
            Flag.repeated("add", "COLUMN", "Draw an added-variable plot of this column, which the model lacks.");

    @Override
    public String name() {
        return "diagnose";
    }

    @Override
    public List<String> operands() {
        return List.of("MODEL.json", "DATA");
    }

    @Override
    public String purpose() {
        return "Check a saved model against its data, and find outliers and influential subjects.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(List.of(LEVEL, ADD), Inputs.FLAGS, List.of(Flag.OUT, Flag.PLOTS));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {

        double level = arguments.number(LEVEL).orElse(Diagnostics.DEFAULT_LEVEL);
        Diagnostics.check(level);
        MixedModel model = Inputs.model(arguments.operand(0));
        DataFile data = Inputs.data(
                arguments.operand(1),
                ModelColumns.of(
                        model,
                        Stream.concat(model.specification().columns().stream(), arguments.all(ADD).stream())
                                .toList()),
                outputs.writesFiles(),
                arguments,
                outputs);

        Diagnostics result = Diagnostics.of(model, data.table(), level, arguments.all(ADD), outputs.progress());

        Table subjects = result.subjects();
        NumberColumn outlier = subjects.numbers("Outlier");
        NumberColumn influential = subjects.numbers("Influential");
        outputs.warn(result);
        outputs.summary().lines(model.specification().label());
        result.findings(FlagNames.DOOR).forEach(outputs.summary()::paragraph);
        outputs.summary().table("Checks against refits to simulated responses", result.responseChecks());
        outputs.summary()
                .table(
                        "Subjects that stand out",
                        subjects.where(row -> outlier.get(row) == 1 || influential.get(row) == 1)
                                .without("Rows", "p-value", "Most changed term", "Largest change"),
                        SUBJECTS_SHOWN);
        outputs.files(folder -> folder.tables(result.tables(), data.echo())
                .page("report", Reports.diagnostics(result, FlagNames.DOOR)));
    }
}
