package org.longmix.knime.crossvalidation;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.SpecificationPortObject;
import org.longmix.knime.ports.SpecificationPortSpec;
import org.longmix.knime.ports.WinnerPortObject;
import org.longmix.knime.ports.WinnerPortSpec;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.DialogLabels;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.report.Reports;

public final class CrossValidationNodeFactory extends LongmixNodeFactory {
    private static final int DATA = 0;

    private static final String DESCRIPTION = """
            <p>Finds which method best predicts a subject's next measurement, and how far off it will be. Each \
            subject's last measurement is hidden in turn, and predicted from their earlier ones by a method that was \
            fitted to the other subjects. The mean error is the <i>CVAE</i> (cross-validation assessment error) of \
            Rao (1987): smaller is better.</p>
            <p>The table alone is enough. To let your own mixed models compete, add a <i>Specification</i> port for \
            each. Connect the winner to a <i>Mixed Model Predictor</i> to forecast new subjects. Its \
            intervals there are widened, because a method that is picked for a low error looks better than it is.</p>
            <p>Most growth-curve predictors need occasions that all subjects share. With dropout or irregular \
            times, the node says which methods and subjects it could use, and ranks the methods on the subjects \
            that all of them can predict.</p>
            <p>Specifications of a yes-or-no, count or graded response are scored by the probability that they gave to \
            what happened. They compete with each other and with a baseline that predicts the same for everyone.</p>
            <h3>Growth-curve predictors</h3>
            """;

    public CrossValidationNodeFactory() {
        super(new NodeDefinition<>(
                        CrossValidationParameters.class,
                        CrossValidationNodeFactory::configure,
                        CrossValidationNodeFactory::execute)
                .named("Prediction Cross-Validation", "cross-validation", NodeType.Learner)
                .described(
                        "Ranks methods by how well they predict a subject's next measurement.",
                        DESCRIPTION + MethodParameters.asHtmlList())
                .citing(Source.RAO)
                .input(Port.table("Data", "A row per measurement."))
                .input(Port.of(SpecificationPortObject.TYPE, "Specification", "Any number of mixed models to compete.")
                        .atLeast(0))
                .output(Port.of(
                        WinnerPortObject.TYPE,
                        "Winner",
                        "The best method, refitted to all subjects, for the Mixed Model Predictor. A growth-curve predictor holds only sums over all subjects; a mixed model is the same as a Learner's."
                                + ModelPortObject.CONTENTS))
                .output(Port.table(
                        "Errors",
                        "Each method's CVAE, its standard error and the coverage of its intervals, best first."))
                .output(Port.table("Held-out predictions", "Each method's prediction of each subject's target.")
                        .withId("Predictions"))
                .output(Port.table(
                                "Error of the winner", "The winner's own CVAE and, if asked for, the nested estimate.")
                        .withId("Selection"))
                .output(Port.table(
                                "Methods used", "Which methods could be used and ranked, and why the others could not.")
                        .withId("Methods"))
                .output(Port.table(
                                "Subjects used",
                                "Which subjects the ranking rests on, and why the others are left out.")
                        .withId("Subjects"))
                .output(Port.table(
                        "Part correlations",
                        "What each earlier occasion adds to the prediction, after the later ones."))
                .view("The error by method, number of previous measurements and order, and predicted against observed.")
                .keywords("forecast", "leave one out", "growth curve", "longitudinal", "Rao", "mixed model"));
    }

    private static void configure(CrossValidationParameters parameters, Configuration node) {
        List<Specification> specifications = node.inputs(SpecificationPortSpec.class).stream()
                .map(SpecificationPortSpec::specification)
                .toList();
        CrossValidation.check(specifications, parameters.toOptions(specifications));
        parameters.columnsRead(specifications).forEach(column -> SuitableTable.field(node.schema(DATA), column));
        node.announce(0, new WinnerPortSpec());
        node.announceTables(
                1,
                CrossValidation.CVAE,
                CrossValidation.PREDICTIONS,
                CrossValidation.SELECTION,
                CrossValidation.METHODS,
                CrossValidation.SUBJECTS,
                CrossValidation.PART_CORRELATIONS);
    }

    private static void execute(CrossValidationParameters parameters, Execution node) {
        List<Specification> specifications = node.inputs(SpecificationPortObject.class).stream()
                .map(SpecificationPortObject::specification)
                .toList();
        Table table = node.read(DATA, parameters.columnsRead(specifications));
        CrossValidation validation = node.compute(
                progress -> CrossValidation.of(table, specifications, parameters.toOptions(specifications), progress));
        node.show(() -> Reports.crossValidation(validation, DialogLabels.DOOR));
        node.shareSelection(
                node.input(DATA, BufferedDataTable.class),
                List.of(validation.winner().subjectColumn()));
        node.output(0, new WinnerPortObject(parameters.subjects.of(validation.winner())));
        node.outputTables(
                1,
                () -> List.of(
                        validation.cvae(),
                        parameters.scoring.predictionsOf(validation),
                        validation.selection(),
                        validation.methods(),
                        validation.subjects(),
                        validation.partCorrelations()));
        node.warn(validation);
    }
}
