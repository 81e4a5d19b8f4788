package org.longmix.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.DiagnosticFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentDiagnosis;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Influence.Subject;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/**
 * Decides what the diagnostics have found. A pattern is reported only if it is both beyond chance and
 * large enough to matter, since a large study shows every small departure and a small one shows many by accident.
 */
record Screening(
        Fit fit,
        PredictorSpace predictors,
        Table rowColumns,
        SubjectChecks checks,
        List<Autocorrelation> autocorrelations) {
    /** In standard errors: two-sided, about 1 in 100. */
    private static final double BEYOND_CHANCE = 2.58;

    private static final double NOTICEABLE_CORRELATION = 0.1;
    private static final double NOTICEABLE_SKEWNESS = 0.5;
    private static final double NOTICEABLE_KURTOSIS = 1;

    /** A correlation or a skewness of fewer values could hardly ever be beyond chance. */
    private static final int LEAST_VALUES = 10;

    private static final int FEW_ROWS = 100;

    /** Of a generalized model, with what its own checks found. */
    List<Finding> findings(ResponseChecks responses) {
        return Stream.of(
                        responses.findings(),
                        outlyingRows().stream().toList(),
                        List.<Finding>of(new LatentDiagnosis.NoDeletion()))
                .flatMap(List::stream)
                .toList();
    }

    /** The usual remedies for a shape or a spread need independent subjects, so these have their own words. */
    private List<Finding> ofCrossedModel() {
        double[] residuals = used(Residuals.STANDARDIZED);
        List<Finding> findings = new ArrayList<>();
        shape(residuals)
                .ifPresent(any -> findings.add(new LatentDiagnosis.OddShape(
                        new Skewness().evaluate(residuals), new Kurtosis().evaluate(residuals))));
        double withFit = spreadWithFit();
        changingSpread(withFit).ifPresent(any -> findings.add(new LatentDiagnosis.Funnel(withFit > 0)));
        if (findings.isEmpty() && residuals.length >= LEAST_VALUES) {
            findings.add(new LatentDiagnosis.NormalLooking());
        }
        outlyingRows().ifPresent(findings::add);
        findings.add(new LatentDiagnosis.SharedEffects(
                predictors.terms().levels().get(0).name()));
        return List.copyOf(findings);
    }

    List<Finding> findings() {
        if (predictors.terms().crossed() > 0) {
            return ofCrossedModel();
        }
        return Stream.of(List.of(outlyingSubjects()), outlyingRows().stream().toList(), influence(), patterns())
                .flatMap(List::stream)
                .toList();
    }

    private List<Finding> patterns() {
        var along = new ResidualPatterns(
                Engines.rows(fit), predictors, used(Residuals.LONGITUDINAL), used(Residuals.STANDARDIZED));
        ResidualPatterns.Outcome bends = along.bends();
        ResidualPatterns.Outcome spreads = along.spreads();
        double withFit = spreadWithFit();
        List<Finding> found = Stream.of(
                        bends.findings().stream(),
                        spreads.findings().stream(),
                        changingSpread(withFit).stream(),
                        serialCorrelation().stream(),
                        shape(used(Residuals.LONGITUDINAL)).stream())
                .flatMap(findings -> findings)
                .toList();
        boolean enough = fit.rowsUsed() >= LEAST_VALUES;
        return found.isEmpty()
                ? List.of(new DiagnosticFinding.NoResidualPattern(
                        isOverTime()
                                && !autocorrelations.isEmpty()
                                && autocorrelations.get(0).pairs() >= LEAST_VALUES,
                        enough,
                        Math.abs(withFit) <= 1 && independentValues() >= LEAST_VALUES,
                        bends.columns(),
                        spreads.columns(),
                        fit.rowsUsed(),
                        fit.rowsUsed() < FEW_ROWS))
                : found;
    }

    private Finding outlyingSubjects() {
        List<Subject> outliers = select(checks::isOutlier, checks::adjustedPValue);
        return outliers.isEmpty()
                ? new DiagnosticFinding.NoOutlyingSubject(checks.subjects().size())
                : new DiagnosticFinding.OutlyingSubjects(names(outliers));
    }

    private Optional<Finding> outlyingRows() {
        NumberColumn flags = rowColumns.numbers(Diagnostics.OUTLIER);
        NumberColumn residuals = rowColumns.numbers(Residuals.STANDARDIZED);
        int[] tableRows = Engines.rows(fit).layout().tableRows();
        List<Integer> rows = IntStream.range(0, tableRows.length)
                .filter(row -> flags.get(tableRows[row]) == 1)
                .boxed()
                .toList();
        return rows.stream()
                .max(Comparator.comparingDouble(row -> Math.abs(residuals.get(tableRows[row]))))
                .map(row -> new DiagnosticFinding.OutlyingRows(
                        rows.size(),
                        fit.table().rowName(tableRows[row]),
                        fit.parameters().subjectColumns().isEmpty()
                                ? null
                                : Engines.rows(fit).subjectOf(row),
                        residuals.get(tableRows[row])));
    }

    private List<Finding> influence() {
        List<Finding> findings = new ArrayList<>();
        List<Subject> indispensable = select(checks::isIndispensable, Subject::rows);
        if (!indispensable.isEmpty() && checks.subjects().size() > 1) {
            findings.add(new DiagnosticFinding.IndispensableSubjects(names(indispensable)));
        }
        List<Subject> influential = select(
                subject -> checks.isInfluential(subject) && !checks.isIndispensable(subject),
                subject -> -subject.cooksDistance());
        if (!influential.isEmpty()) {
            Subject most = influential.get(0);
            int term = checks.mostChanged(most);
            findings.add(new DiagnosticFinding.InfluentialSubjects(
                    names(influential), checks.terms().get(term), Math.abs(checks.standardizedChange(most, term))));
        } else if (indispensable.isEmpty()) {
            findings.add(new DiagnosticFinding.NoInfluentialSubject());
        }
        return findings;
    }

    /** Where each visit has a level of its own, a series is one visit's replicates, and says nothing of serial correlation. */
    private boolean isOverTime() {
        ModelTerms terms = predictors.terms();
        return terms.followedStratum() == terms.innermostStratum();
    }

    private Optional<Finding> serialCorrelation() {
        return autocorrelations.stream()
                .filter(any -> isOverTime())
                .limit(1)
                .filter(first -> matters(first.value(), 1 / Math.sqrt(first.pairs()), NOTICEABLE_CORRELATION))
                .<Finding>map(first -> new DiagnosticFinding.SerialCorrelation(first.value()))
                .findFirst();
    }

    private static Optional<Finding> shape(double[] residuals) {
        double skewness = new Skewness().evaluate(residuals);
        double kurtosis = new Kurtosis().evaluate(residuals);
        if (matters(skewness, Math.sqrt(6.0 / residuals.length), NOTICEABLE_SKEWNESS)) {
            return Optional.of(new DiagnosticFinding.SkewedResiduals(skewness));
        }
        if (kurtosis > 0 && matters(kurtosis, Math.sqrt(24.0 / residuals.length), NOTICEABLE_KURTOSIS)) {
            return Optional.of(new DiagnosticFinding.HeavyTails(kurtosis));
        }
        return Optional.empty();
    }

    private double spreadWithFit() {
        double[] sizes =
                Arrays.stream(used(Residuals.STANDARDIZED)).map(Math::abs).toArray();
        return new PearsonsCorrelation().correlation(sizes, used(Predictor.SUBJECT));
    }

    /** Serially correlated errors carry the information of far fewer independent ones. */
    private int independentValues() {
        return Engines.rows(fit).terms().errors().structure().isIndependent() ? fit.rowsUsed() : fit.subjects();
    }

    private Optional<Finding> changingSpread(double correlation) {
        return matters(correlation, 1 / Math.sqrt(independentValues()), NOTICEABLE_CORRELATION)
                ? Optional.of(new DiagnosticFinding.ChangingSpread(correlation))
                : Optional.empty();
    }

    private static boolean matters(double value, double standardError, double noticeable) {
        return Math.abs(value) > Math.max(BEYOND_CHANCE * standardError, noticeable);
    }

    private double[] used(String column) {
        return Vectors.gather(
                rowColumns.numbers(column).toArray(), Engines.rows(fit).layout().tableRows());
    }

    private List<Subject> select(Predicate<Subject> chosen, ToDoubleFunction<Subject> order) {
        return checks.subjects().stream()
                .filter(chosen)
                .sorted(Comparator.comparingDouble(order))
                .toList();
    }

    private static List<String> names(List<Subject> subjects) {
        return subjects.stream().map(Subject::label).toList();
    }
}
