package org.longmix.estimation.bootstrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.BootstrapFinding;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** Studentised intervals for the fixed effects and covariance parameters (Ware 1985, section 6). Immutable. */
public final class Bootstrap implements Result {
    /** The Level of a fixed effect. */
    public static final String FIXED = "Fixed";

    private static final Schema PARAMETER =
            Schema.of(Field.text("Level"), Field.text("Group"), Field.text("Parameter"), Field.number("Estimate"));

    public static final Schema INTERVALS = PARAMETER.append(Schema.of(
            Field.number("Bias"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper"),
            Field.number("Model std. error"),
            Field.integer("Replicates")));

    private static final Schema RATIOS =
            Schema.of(Field.text("Term"), Field.number("Ratio"), Field.number("Lower"), Field.number("Upper"));

    public static final Schema REPLICATES =
            Schema.of(Field.integer("Replicate")).append(PARAMETER);

    public static final Schema SUMMARY = Schema.of(
            Field.text("Resampling"),
            Field.text("Seed"),
            Field.integer("Replicates"),
            Field.integer("Used"),
            Field.integer("Failed"),
            Field.integer("Singular"));

    private final Specification specification;
    private final BootstrapOptions options;
    private final List<Parameter> parameters;
    private final double[] errors;
    private final List<Replicate> used;
    private final Appraisal appraisal;

    private Bootstrap(Fit fit, BootstrapOptions options, List<Replicate> replicates) {
        this.specification = fit.specification();
        this.options = options;
        parameters = Parameter.all(fit);
        errors = Engines.rows(fit).standardErrors();
        used = replicates.stream().filter(one -> one.failure() == null).toList();
        appraisal = Appraisal.of(fit, clusters(fit), options, replicates);
        if (used.size() < 2) {
            throw new InputException(
                    "The bootstrap has no result. " + appraisal.failures().text());
        }
    }

    /** @throws InputException unless the table holds the rows that the model was fitted on */
    public static Bootstrap of(MixedModel model, Table table, BootstrapOptions options, Progress progress) {
        return of(model.refit(table, progress.part(0, 0.02)), options, progress.part(0.02, 1));
    }

    /** @throws InputException if there is only one subject to resample, or hardly any replicate can be fitted */
    public static Bootstrap of(Fit fit, BootstrapOptions options, Progress progress) {
        ModelTerms terms = Engines.rows(fit).terms();
        if (options.resampling() == Resampling.SUBJECTS && terms.crossed() > 0) {
            throw new InputException("Resampling needs independent subjects, but these share the effects of "
                    + Text.quote(terms.levels().get(0).name()) + ". Simulate from the model instead.");
        }
        if (options.resampling() == Resampling.SUBJECTS && fit.clusterCount() < 2) {
            throw new InputException("There is only one subject to resample. Simulate from the model instead.");
        }
        Limits.requireMemory(
                2.0 * options.replicates() * fit.parameterCount(),
                options.replicates() + " replicates of " + fit.parameterCount() + " parameters",
                "Ask for fewer replicates.");
        return new Bootstrap(fit, options, Replicate.drawAll(fit, options, progress));
    }

    public Specification specification() {
        return specification;
    }

    public BootstrapOptions options() {
        return options;
    }

    public int used() {
        return used.size();
    }

    public int failed() {
        return options.replicates() - used.size();
    }

    /** Of those used, how many had a variance of zero or a correlation of ±1. */
    public int singular() {
        return (int) used.stream().filter(Replicate::singular).count();
    }

    /** The fixed effects, then the covariance parameters. */
    public Table intervals() {
        TableBuilder table = INTERVALS.builder();
        for (int row = 0; row < parameters.size(); row++) {
            Parameter parameter = parameters.get(row);
            DescriptiveStatistics draws = new DescriptiveStatistics(draws(row));
            StudentisedInterval interval = interval(row);
            table.add(
                    parameter.level(),
                    parameter.group(),
                    parameter.name(),
                    parameter.estimate(),
                    draws.getMean() - parameter.estimate(),
                    draws.getStandardDeviation(),
                    interval.lower(),
                    interval.upper(),
                    parameter.standardError(),
                    used.size());
        }
        return table.build();
    }

    /** The odds or rate ratios of a generalized model, without the intercept or thresholds. Empty for a linear model. */
    public Table ratios() {
        TableBuilder table = RATIOS.builder();
        for (int row : specification.family().isGeneralized() ? appraisal.effects() : new int[0]) {
            StudentisedInterval interval = interval(row);
            table.add(
                    parameters.get(row).name(),
                    Math.exp(parameters.get(row).estimate()),
                    Math.exp(interval.lower()),
                    Math.exp(interval.upper()));
        }
        return table.build();
    }

    private StudentisedInterval interval(int row) {
        double[] ofDraws =
                used.stream().mapToDouble(replicate -> replicate.errors()[row]).toArray();
        return StudentisedInterval.of(parameters.get(row), errors[row], draws(row), ofDraws, options);
    }

    /** The estimates, in the replicates used, of the parameter in one row of {@link #intervals}. */
    public double[] draws(int row) {
        return used.stream()
                .mapToDouble(replicate -> replicate.estimates()[row])
                .toArray();
    }

    /** A row for each parameter of each replicate used. */
    public Table replicates() {
        int count = parameters.size();
        Limits.requireMemory(
                (double) REPLICATES.fields().size() * count * used.size(),
                "The table of every replicate's estimates",
                "Ask for fewer replicates.");
        TableBuilder names = PARAMETER.builder();
        parameters.forEach(one -> names.add(one.level(), one.group(), one.name(), one.estimate()));
        int[] rows =
                IntStream.range(0, count * used.size()).map(row -> row % count).toArray();
        double[] numbers = new double[rows.length];
        Arrays.setAll(numbers, row -> used.get(row / count).number());
        double[] estimates = new double[rows.length];
        Arrays.setAll(estimates, row -> used.get(row / count).estimates()[row % count]);
        return Table.of(NumberColumn.of("Replicate", ColumnType.INTEGER, numbers))
                .append(names.build().select(rows).with(NumberColumn.of("Estimate", estimates)));
    }

    public Table summary() {
        return SUMMARY.builder()
                .add(
                        options.resampling().id(),
                        Long.toString(options.seed()),
                        options.replicates(),
                        used(),
                        failed(),
                        singular())
                .build();
    }

    /** What was done and found, in plain sentences. */
    public String verdict() {
        return Finding.paragraph(conclusions(), Door.NEUTRAL);
    }

    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        List<ResultTable> tables = new ArrayList<>(List.of(
                ResultTable.of("bootstrap", this::intervals),
                ResultTable.of("bootstrap-summary", this::summary),
                ResultTable.of("bootstrap-replicates", this::replicates)));
        if (specification.family().isGeneralized()) {
            tables.add(ResultTable.of("bootstrap-ratios", this::ratios));
        }
        return List.copyOf(tables);
    }

    @Override
    public List<Finding> conclusions() {
        return appraisal.conclusions(intervals());
    }

    @Override
    public List<Finding> cautions() {
        return appraisal.cautions();
    }

    private static BootstrapFinding.Clusters clusters(Fit fit) {
        ModelTerms terms = Engines.rows(fit).terms();
        boolean nested = terms.subjectStratum() > 0 && !terms.levels().isEmpty();
        return new BootstrapFinding.Clusters(
                fit.clusterCount(),
                terms.subject().isEmpty(),
                nested ? terms.levels().get(0).name() : null);
    }
}
