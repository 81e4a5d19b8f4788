package org.longmix.knime.learner;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.ResultSchemas;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.ports.SpecificationPortObject;
import org.longmix.knime.ports.SpecificationPortSpec;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.DialogLabels;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.report.Reports;

public final class LearnerNodeFactory extends LongmixNodeFactory {
    private static final int SPECIFICATION = 0;
    private static final int DATA = 1;
    private static final int ROWS_OUT = 6;

    private static final String DESCRIPTION = """
            <p>Fits a mixed model to measurements, yes-or-no outcomes, counts or grades that are repeated on the same \
            subjects. Describe the model in a \
            <i>Mixed Model Specification</i>, connect it and the table, and open this node's view: it states the \
            findings in plain sentences, and draws each subject's fitted curve.</p>
            <p>Subjects may have different numbers of rows, at different times, in any order. A row with a missing \
            value in any of the model's columns is left out and counted; the subject's other rows are still used.</p>
            <p>A warning on the node says what to do about it. A <i>singular</i> fit, with a variance of zero or a \
            correlation of ±1, is a valid result: the data support less variation between subjects than the model \
            allows.</p>
            <p><i>Mixed Model to Table</i> outputs the fitted covariance matrix, the iteration history and the \
            counts of rows left out.</p>
            """;

    public LearnerNodeFactory() {
        super(new NodeDefinition<>(LearnerParameters.class, LearnerNodeFactory::configure, LearnerNodeFactory::execute)
                .named("Mixed Model Learner", "learner", NodeType.Learner)
                .described("Fits a linear or generalized mixed model to repeated measurements.", DESCRIPTION)
                .citing(Source.LAIRD_WARE, Source.LINDSTROM_BATES, Source.WARE, Source.FUJIKOSHI)
                .input(Port.of(SpecificationPortObject.TYPE, "Specification", "The model to fit."))
                .input(Port.table("Data", "A row per measurement."))
                .output(Port.of(ModelPortObject.TYPE, "Model", "The fitted model." + ModelPortObject.CONTENTS))
                .output(Port.table(
                        "Fixed effects",
                        "The coefficients of the average response, with standard errors, tests and intervals."))
                .output(Port.table("Term tests", "A Type III F test of each term, over all its categories."))
                .output(Port.table(
                        "Covariance parameters",
                        "The variances and correlations of the subject effects and of the errors."))
                .output(Port.table(
                        "Fit statistics",
                        "Log-likelihood, AIC, BIC, R², counts of rows and subjects, and whether the fit converged."))
                .output(Port.table(
                        "Subject effects",
                        "How far each subject departs from the average, with standard errors and ranks."))
                .output(Port.rows("Rows", "The data, with predictions and residuals appended."))
                .view("The findings, the tables, each subject's fitted curve and a methods paragraph.")
                .keywords(
                        "longitudinal",
                        "repeated measures",
                        "multilevel",
                        "hierarchical",
                        "random effects",
                        "MMRM",
                        "REML",
                        "lmer",
                        "glmer",
                        "GLMM",
                        "logistic",
                        "Poisson",
                        "regression"));
    }

    private static void configure(LearnerParameters parameters, Configuration node) {
        Specification specification =
                node.input(SPECIFICATION, SpecificationPortSpec.class).specification();
        SuitableTable.require(specification, node.schema(DATA));
        parameters.toOptions(specification).requireSuitable(specification);
        parameters.inference.check(specification, parameters.toOptions(specification));
        node.announce(0, new ModelPortSpec(specification));
        node.announceTables(
                1,
                ResultSchemas.FIXED_EFFECTS,
                ResultSchemas.TERM_TESTS,
                ResultSchemas.COVARIANCE,
                ResultSchemas.FIT,
                ResultSchemas.SUBJECT_EFFECTS);
        node.announceAppended(ROWS_OUT, DATA, ResultSchemas.ROW_COLUMNS);
    }

    private static void execute(LearnerParameters parameters, Execution node) throws CanceledExecutionException {
        Specification specification =
                node.input(SPECIFICATION, SpecificationPortObject.class).specification();
        Table table = node.read(DATA, specification);
        Analysis analysis = node.compute(progress -> {
            Fit fit = Fit.of(specification, table, parameters.toOptions(specification), progress.part(0, 0.7));
            return parameters.inference.analyse(fit, progress.part(0.7, 1));
        });
        MixedModel model = analysis.model();
        node.show(() -> Reports.fit(analysis, DialogLabels.DOOR));
        node.shareSelection(node.input(DATA, BufferedDataTable.class), model.subjectColumns());
        node.output(0, new ModelPortObject(parameters.subjects.of(model)));
        node.outputTables(
                1,
                () -> List.of(
                        model.fixedEffects(),
                        model.termTests(),
                        model.covariance(),
                        model.fitTable(),
                        model.subjectEffects()));
        node.outputAppended(ROWS_OUT, node.input(DATA, BufferedDataTable.class), analysis::rowColumns);
        node.warn(analysis);
    }
}
