package org.longmix.knime.structuresearch;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.compare.StructureSearch;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.model.MixedModel;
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
import org.longmix.knime.support.Structures;
import org.longmix.report.Reports;

public final class StructureSearchNodeFactory extends LongmixNodeFactory {
    private static final int SPECIFICATION = 0;
    private static final int DATA = 1;

    private static final String DESCRIPTION = """
            <p>Fits the specification with each ticked error structure in place of its own, ranks them, and outputs the \
            best model. The fits run in parallel. Each candidate is tested against the unstructured model where \
            that test is valid: a small p-value says that the candidate is too simple. A candidate that cannot be \
            fitted gets a row with the reason.</p>
            <p>With few subjects the usual p-value is too small. Such a test also gets a <i>Small-sample p-value</i>, \
            from simulated data or a correction for the study's size. Read that instead, as the conclusion does.</p>
            <p>The best model's p-values do not allow for its having been chosen. In a confirmatory study, fix the \
            structure beforehand.</p>
            <h3>Error structures</h3>
            """;

    public StructureSearchNodeFactory() {
        super(new NodeDefinition<>(
                        StructureSearchParameters.class,
                        StructureSearchNodeFactory::configure,
                        StructureSearchNodeFactory::execute)
                .named("Covariance Structure Search", "structure-search", NodeType.Learner)
                .described(
                        "Tries several covariance structures, ranks them and outputs the best model.",
                        DESCRIPTION + Structures.asHtmlList())
                .citing(Source.WARE, Source.FUJIKOSHI)
                .input(Port.of(
                        SpecificationPortObject.TYPE,
                        "Specification",
                        "The average response and the subject effects. It must name a time column."))
                .input(Port.table("Data", "A row per measurement."))
                .output(Port.of(
                        ModelPortObject.TYPE, "Best model", "The fitted model of rank 1." + ModelPortObject.CONTENTS))
                .output(Port.table(
                        "Candidates",
                        "Best first, each with its criteria and its test against the unstructured model."))
                .output(
                        Port.table(
                                "Correlations",
                                "For each candidate and pair of occasions, the sample and the fitted covariance and correlation."))
                .view("The ranking, and the sample correlation beside each fitted one.")
                .keywords("model selection", "AIC", "BIC", "autocorrelation", "AR(1)", "unstructured", "mixed model"));
    }

    private static void configure(StructureSearchParameters parameters, Configuration node) {
        Specification specification =
                node.input(SPECIFICATION, SpecificationPortSpec.class).specification();
        StructureSearch.check(specification);
        SuitableTable.require(specification, node.schema(DATA));
        parameters.toOptions(specification);
        // The candidates share their columns and their average, which is all that later nodes configure from.
        node.announce(0, new ModelPortSpec(specification));
        node.announceTables(1, StructureSearch.CANDIDATES, StructureSearch.CORRELATIONS);
    }

    private static void execute(StructureSearchParameters parameters, Execution node) {
        Specification specification =
                node.input(SPECIFICATION, SpecificationPortObject.class).specification();
        Table table = node.read(DATA, specification);
        StructureSearch search = node.compute(progress -> StructureSearch.of(
                specification,
                table,
                parameters.inference.addTo(specification, parameters.toOptions(specification)),
                progress));
        MixedModel best = node.compute(progress -> search.bestAnalysis().model().detached(progress));
        node.show(() -> Reports.search(search, DialogLabels.DOOR));
        node.output(0, new ModelPortObject(parameters.subjects.of(best)));
        node.outputTables(1, () -> List.of(search.candidates(), search.correlations()));
        node.warn(search);
    }
}
