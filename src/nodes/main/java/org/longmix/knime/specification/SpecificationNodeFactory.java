package org.longmix.knime.specification;

import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.guided.GuidedResponse;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.knime.ports.SpecificationPortObject;
import org.longmix.knime.ports.SpecificationPortSpec;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.knime.support.Structures;
import org.longmix.knime.tables.InputTables;
import org.longmix.knime.tables.Labels;
import org.longmix.report.Reports;

public final class SpecificationNodeFactory extends LongmixNodeFactory {
    private static final String DESCRIPTION = """
            <p>Describes a mixed model for measurements repeated on the same subjects, without fitting it. \
            Connect it, with the table, to a <i>Mixed Model Learner</i>, a <i>Covariance Structure Search</i> or a \
            <i>Prediction Cross-Validation</i>.</p>
            <p>The table needs a row for each measurement; <i>Visits to Rows</i> reshapes one that has a column for \
            each visit. Subjects may have different numbers of rows, at different times. The first settings are \
            guessed from the columns' names and types: check them against the sentences that the dialog shows.</p>
            <p>The response may be a measurement, yes or no, events out of trials, a count or ordered grades. A \
            model has three parts, of which only a measurement has the third.</p>
            <ol>
            <li><b>The average response</b> (fixed effects): its course over time, and what shifts or bends it.</li>
            <li><b>What varies by subject</b> (random effects): how each subject's own curve departs from the average.</li>
            <li><b>How errors are correlated</b>: how the measurements scatter around the subject's own curve.</li>
            </ol>
            <p>For growth curves, start with a straight line, a level and slope for each subject, and independent \
            errors. For a trial with a few fixed visits, start with a mean per occasion that differs by arm, nothing \
            varying by subject, and unstructured errors.</p>
            <h3>Formulas</h3>
            <ul>
            <li><tt>y ~ a + b</tt>, <tt>a:b</tt>, <tt>a * b</tt>, <tt>a / b</tt>, <tt>0 +</tt>: the average, as in R.</li>
            <li><tt>I(t^2)</tt>, <tt>log(x)</tt>, <tt>log10(x)</tt>, <tt>scale(x)</tt>, <tt>sqrt(x)</tt>, <tt>sin(2 * pi * t)</tt>, <tt>factor(x)</tt>, \
            <tt>center(x)</tt>, <tt>between(x)</tt>, <tt>within(x)</tt>: computed columns.</li>
            <li><tt>(t | id)</tt>, <tt>(t || id)</tt>: a level and slope for each subject, correlated or not.</li>
            <li><tt>(1 | site / id)</tt>: subjects within sites. <tt>(1 | id, by = arm)</tt>: variances by group.</li>
            <li><tt>(1 | id) + (1 | rater)</tt>: crossed factors. <tt>offset(log(days))</tt>: a count's exposure.</li>
            <li><tt>logistic(t, asymptote = arm) + (asymptote + midpoint | id)</tt>: a nonlinear curve. So are \
            <tt>gompertz</tt>, <tt>asymptotic</tt> and <tt>jenss</tt>.</li>
            <li><tt>varpower()</tt>, <tt>varexp(t)</tt>: errors whose spread grows with the mean, or with a column.</li>
            <li><tt>ar1(t | id)</tt>, <tt>us(t | id, by = arm)</tt>: an error structure from the list below.</li>
            </ul>
            <h3>Error structures</h3>
            """;

    public SpecificationNodeFactory() {
        super(new NodeDefinition<>(
                        SpecificationParameters.class,
                        SpecificationNodeFactory::configure,
                        SpecificationNodeFactory::execute)
                .named("Mixed Model Specification", "specification", NodeType.Other)
                .described(
                        "Describes a mixed model for repeated measurements, from lists or as a formula.",
                        DESCRIPTION + Structures.asHtmlList())
                .citing(Source.LAIRD_WARE, Source.WARE)
                .input(Port.table("Data", "A row per measurement. Its columns are offered in the dialog."))
                .output(Port.of(
                        SpecificationPortObject.TYPE,
                        "Specification",
                        "The model, not yet fitted. It suits any table with the same columns."))
                .view("The model in plain words and as a formula, and the subjects' measurements over time.")
                .keywords(
                        "longitudinal",
                        "repeated measures",
                        "multilevel",
                        "random effects",
                        "MMRM",
                        "growth curve",
                        "nonlinear",
                        "logistic curve",
                        "crossed",
                        "binary",
                        "count",
                        "ordinal",
                        "GLMM",
                        "formula"));
    }

    private static void configure(SpecificationParameters parameters, Configuration node) {
        node.announce(0, new SpecificationPortSpec(parameters.toSpecification(node.schema(0))));
    }

    private static void execute(SpecificationParameters parameters, Execution node) {
        BufferedDataTable input = node.input(0, BufferedDataTable.class);
        Specification specification = parameters.toSpecification(
                InputTables.schema(input.getDataTableSpec()), column -> Labels.inRows(input, column));
        Table table = node.read(0, specification);
        node.show(() -> Reports.specification(GuidedResponse.withOrderShown(specification, table), table));
        node.shareSelection(input, Reports.subjectColumns(specification, table));
        node.output(0, new SpecificationPortObject(specification));
    }
}
