package org.longmix.knime.diagnostics;

import java.util.List;
import java.util.stream.Stream;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.InputException;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.DialogLabels;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.report.Reports;

public final class DiagnosticsNodeFactory extends LongmixNodeFactory {
    private static final int MODEL = 0;
    private static final int DATA = 1;

    private static final String DESCRIPTION = """
            <p>Checks whether a fitted model suits its data, and finds the rows and subjects that do not fit or that \
            sway the result. The view says what it found, and what to do about it.</p>
            <ul>
            <li><b>Standardized residual</b>: a row's departure from the subject's own curve, in standard deviations.</li>
            <li><b>Standardized population residual</b>: its departure from the average curve.</li>
            <li><b>Longitudinal residual</b>: the surprise in a row, given the subject's earlier rows. Under the \
            right model these are independent, so any correlation left among them points to another structure.</li>
            <li><b>Mahalanobis distance</b>: how unusual a subject's whole series is.</li>
            <li><b>Cook's distance</b>: how far the coefficients move when the subject is left out.</li>
            </ul>
            <p>A yes-or-no, count or graded response gets a <b>Quantile residual</b> instead: its rank among responses \
            simulated from the model, which is uniform from 0 to 1 if the model is right. Counts are tested for \
            overdispersion and excess zeros. For such models, and with crossed factors, only the first table has rows.</p>
            <p>A flag is a reason to check a value, not to delete it.</p>
            """;

    public DiagnosticsNodeFactory() {
        super(new NodeDefinition<>(
                        DiagnosticsParameters.class, DiagnosticsNodeFactory::configure, DiagnosticsNodeFactory::execute)
                .named("Mixed Model Diagnostics", "diagnostics", NodeType.Visualizer)
                .described("Residuals, outliers, influential subjects and plots that check a mixed model.", DESCRIPTION)
                .citing(Source.WARE, Source.LAIRD_WARE)
                .input(Port.of(ModelPortObject.TYPE, "Model", "A fitted model."))
                .input(Port.table("Data", "The table that the model was fitted to."))
                .output(Port.rows("Rows", "The data, with residuals and an outlier flag appended."))
                .output(Port.table("Subjects", "Each subject's Mahalanobis distance and Cook's distance, with flags."))
                .output(Port.table(
                        "Coefficient changes", "How each coefficient changes when each subject is left out."))
                .output(Port.table(
                        "Covariances",
                        "The sample and the fitted covariance and correlation of each pair of occasions."))
                .view("The findings, with plots of residuals, subject effects, influence and covariance.")
                .keywords(
                        "residuals",
                        "outliers",
                        "influence",
                        "Cook's distance",
                        "variogram",
                        "added-variable plot",
                        "Q-Q plot",
                        "assumptions"));
    }

    private static void configure(DiagnosticsParameters parameters, Configuration node) {
        SuitableTable.require(node.input(MODEL, ModelPortSpec.class).specification(), node.schema(DATA));
        parameters.level();
        for (String candidate : parameters.candidates) {
            if (node.schema(DATA).find(candidate).isEmpty()) {
                throw new InputException("The table has no column " + Text.quote(candidate)
                        + ". Remove it from the columns that the model might lack.");
            }
        }
        node.announceAppended(
                0,
                DATA,
                Diagnostics.rowSchema(node.input(MODEL, ModelPortSpec.class).specification()));
        node.announceTables(1, Diagnostics.SUBJECTS, Diagnostics.COEFFICIENT_CHANGES, Diagnostics.COVARIANCES);
    }

    private static void execute(DiagnosticsParameters parameters, Execution node) throws CanceledExecutionException {
        MixedModel model = node.input(MODEL, ModelPortObject.class).model();
        Table table = node.read(
                DATA,
                Stream.concat(
                                SuitableTable.columnsRead(List.of(model.specification())).stream(),
                                Stream.of(parameters.candidates))
                        .distinct()
                        .toList());
        Diagnostics diagnostics = node.compute(
                progress -> Diagnostics.of(model, table, parameters.level(), List.of(parameters.candidates), progress));
        node.show(() -> Reports.diagnostics(diagnostics, DialogLabels.DOOR));
        node.shareSelection(node.input(DATA, BufferedDataTable.class), model.subjectColumns());
        node.outputAppended(0, node.input(DATA, BufferedDataTable.class), diagnostics::rowColumns);
        node.outputTables(
                1, () -> List.of(diagnostics.subjects(), diagnostics.coefficientChanges(), diagnostics.covariances()));
        node.warn(diagnostics);
    }
}
