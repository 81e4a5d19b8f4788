package org.longmix.knime.learner;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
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
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.Nodes;
import org.longmix.report.Reports;

public final class LearnerNodeFactory extends DefaultNodeFactory {
    private static final int SPECIFICATION = 0;
    private static final int DATA = 1;
    private static final int ROWS_OUT = 6;

    private static final String DESCRIPTION = """
            <p>Fits a linear mixed model to measurements repeated on the same subjects. Describe the model in a \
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
        super(DefaultNode.create()
                .name("Mixed Model Learner")
                .icon(Nodes.icon("learner"))
                .shortDescription("Fits a linear mixed model to repeated measurements.")
                .fullDescription(DESCRIPTION)
                .sinceVersion(5, 8, 0)
                .ports(ports -> ports.addInputPort("Specification", "The model to fit.", SpecificationPortObject.TYPE)
                        .addInputTable("Data", "A row per measurement.")
                        .addOutputPort("Model", "The fitted model. It holds no rows of the data.", ModelPortObject.TYPE)
                        .addOutputTable(
                                "Fixed effects",
                                "The coefficients of the average response, with standard errors, tests and intervals.")
                        .addOutputTable("Term tests", "A Type III F test of each term, over all its categories.")
                        .addOutputTable(
                                "Covariance parameters",
                                "The variances and correlations of the subject effects and of the errors.")
                        .addOutputTable(
                                "Fit statistics",
                                "Log-likelihood, AIC, BIC, R², counts of rows and subjects, and whether the fit converged.")
                        .addOutputTable(
                                "Subject effects",
                                "How far each subject departs from the average, with standard errors and ranks.")
                        .addOutputTable("Rows", "The data, with predictions and residuals appended."))
                .model(Nodes.model(LearnerParameters.class, LearnerNodeFactory::configure, LearnerNodeFactory::execute))
                .addView(Nodes.view("The findings, the tables, each subject's fitted curve and a methods paragraph."))
                .nodeType(NodeType.Learner)
                .keywords(
                        "Longmix",
                        "longitudinal",
                        "repeated measures",
                        "multilevel",
                        "hierarchical",
                        "random effects",
                        "MMRM",
                        "REML",
                        "lmer",
                        "regression"));
    }

    private static void configure(LearnerParameters parameters, Configuration node) {
        Specification specification =
                node.input(SPECIFICATION, SpecificationPortSpec.class).specification();
        SuitableTable.require(specification, node.schema(DATA));
        parameters.inference.check(parameters.estimation.toOptions());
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
            Fit fit = Fit.of(specification, table, parameters.estimation.toOptions(), progress.part(0, 0.7));
            return parameters.inference.analyse(fit, progress.part(0.7, 1));
        });
        MixedModel model = analysis.model();
        node.show(() -> Reports.fit(analysis));
        node.output(0, new ModelPortObject(model));
        node.outputTables(
                1,
                () -> List.of(
                        model.fixedEffects(),
                        model.termTests(),
                        model.covariance(),
                        model.fitTable(),
                        model.subjectEffects()));
        node.outputAppended(ROWS_OUT, node.input(DATA, BufferedDataTable.class), analysis::rowColumns);
        node.warn(model.warnings());
    }
}
