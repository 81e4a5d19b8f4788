package org.longmix.knime.means;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.spec.Specification;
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

public final class MarginalMeansNodeFactory extends LongmixNodeFactory {
    private static final String DESCRIPTION = """
            <p>Turns a model's coefficients into the means that a report needs, with their differences: also known \
            as estimated marginal means or least-squares means. They are adjusted for the other predictors and, \
            unlike plain averages, for subjects who missed visits or dropped out.</p>
            <p>For the treatment difference at each visit, compare the categories of the arm, separately for each \
            visit. The node starts with that choice where the model allows it. To ask whether groups change at \
            different rates, estimate slopes instead.</p>
            <p>It also gives changes from baseline, means over chosen visits, trends and contrasts of your own. The \
            advanced settings test several at once, or against a margin of equivalence or non-inferiority. A \
            transformed response gets its means back on the scale of the measurements, and a logarithm gets ratios.</p>
            <p>For a yes-or-no, count or graded response, the <b>Response</b> columns give the probability, expected \
            count or mean grade of a typical subject, and the <b>Average</b> columns that over all subjects. \
            Differences become odds or rate ratios, and each grade gets its probability.</p>
            <p>Degrees of freedom follow the method chosen in the Learner.</p>
            """;

    public MarginalMeansNodeFactory() {
        super(new NodeDefinition<>(
                        MarginalMeansParameters.class,
                        MarginalMeansNodeFactory::configure,
                        MarginalMeansNodeFactory::execute)
                .named("Marginal Means", "marginal-means", NodeType.Other)
                .described("Adjusted means or slopes by group and occasion, and their differences.", DESCRIPTION)
                .citing(Source.LAIRD_WARE, Source.WARE)
                .input(Port.of(ModelPortObject.TYPE, "Model", "A fitted model."))
                .output(Port.table("Means", "Each mean or slope, with its standard error and interval."))
                .output(
                        Port.table(
                                "Differences",
                                "Each difference, with plain and adjusted p-values and intervals, and its effect size; or the joint tests, if chosen."))
                .view("The means and their differences, plotted with intervals.")
                .keywords(
                        "emmeans",
                        "lsmeans",
                        "contrasts",
                        "post hoc",
                        "Tukey",
                        "treatment difference",
                        "change from baseline",
                        "equivalence",
                        "non-inferiority",
                        "mixed model"));
    }

    private static void configure(MarginalMeansParameters parameters, Configuration node) {
        MeansOptions options = parameters.toOptions();
        Specification specification = node.input(0, ModelPortSpec.class).specification();
        MarginalMeans.check(specification, options);
        MarginalMeans.meansSchema(specification, options).ifPresent(schema -> node.announceTables(0, schema));
        node.announceTables(
                1,
                parameters.outputsJointTests()
                        ? MarginalMeans.jointTestsSchema(options)
                        : MarginalMeans.contrastsSchema(options));
    }

    private static void execute(MarginalMeansParameters parameters, Execution node) {
        MarginalMeans means = node.compute(progress ->
                MarginalMeans.of(node.input(0, ModelPortObject.class).model(), parameters.toOptions()));
        node.show(() -> Reports.means(means, DialogLabels.DOOR));
        node.outputTables(
                0,
                () -> List.of(means.means(), parameters.outputsJointTests() ? means.jointTests() : means.contrasts()));
        node.warn(means);
    }
}
