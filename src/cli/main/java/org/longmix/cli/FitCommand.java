package org.longmix.cli;

import java.util.List;
import org.longmix.cli.input.DataFile;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Specification;
import org.longmix.report.Reports;

final class FitCommand implements Command {
    @Override
    public String name() {
        return "fit";
    }

    @Override
    public List<String> operands() {
        return List.of("DATA");
    }

    @Override
    public String purpose() {
        return "Fit a mixed model, test its terms, and save it for predict and means.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(
                List.of(ModelFlags.MODEL, ModelFlags.TIME),
                ModelFlags.SETTINGS,
                ModelFlags.INFERENCE,
                Inputs.FLAGS,
                List.of(Flag.OUT));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {
        Specification specification = ModelFlags.specification(arguments);
        ModelFlags.Fitting fitting = ModelFlags.fitting(arguments);
        DataFile data = Inputs.data(
                arguments.operand(0),
                ModelFlags.wanted(List.of(specification)),
                outputs.writesFiles(),
                arguments,
                outputs);

        Analysis analysis = fitting.analysis(specification, data.table(), outputs.progress());

        FitResults.summarise(analysis.model(), outputs);
        outputs.files(folder -> FitResults.write(analysis, data.echo(), folder).page("report", Reports.fit(analysis)));
    }
}
