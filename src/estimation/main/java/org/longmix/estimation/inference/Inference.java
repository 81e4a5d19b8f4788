package org.longmix.estimation.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.InferenceFinding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Orthonormal;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Thresholds;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Tests and intervals for the fixed effects. Immutable; it needs no rows, so a saved model can restore it. */
public final class Inference {
    public static final Schema FIXED_EFFECTS = Schema.of(
            Field.text("Term"),
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.number("df"),
            Field.number("t"),
            Field.number("p-value"),
            Field.number("Lower"),
            Field.number("Upper"));

    public static final Schema TERM_TESTS = Schema.of(
            Field.text("Term"),
            Field.integer("Num df"),
            Field.number("Den df"),
            Field.number("F"),
            Field.number("p-value"));

    static {
        Faces.TESTS.provide(inference -> inference.new Behind());
        Faces.INFERENCE.provide(Inference::restore);
    }

    private final LinearEstimates parameters;
    private final DfMethod method;
    private final DfApproximation approximation;
    private final Supplier<List<Covariate>> covariates;
    private final Lazy<Aliases> aliases = new Lazy<>(this::findAliases);
    private final Lazy<Table> termTests = new Lazy<>(this::testTerms);
    /** Turns rows over the kept columns into rows over the standard ones. */
    private final Matrix toStandard;
    /** For the standard columns, with the least-squares fit that the standard response leaves out. */
    private final double[] coefficients;

    private Inference(
            LinearEstimates parameters,
            DfMethod method,
            DfApproximation approximation,
            Supplier<List<Covariate>> covariates) {
        this.parameters = parameters;
        this.method = method;
        this.approximation = approximation;
        this.covariates = new Lazy<>(covariates);
        Coding coding = parameters.coding();
        int p = coding.coefficients();
        Matrix factor = coding.orthogonalisation().factor();
        toStandard = Triangular.inverse(factor.block(0, 0, p, p));
        coefficients = Vectors.moved(
                parameters.standard().coefficients(),
                1 / coding.responseScale(),
                factor.block(0, p, p, 1).cells());
    }

    /** @throws InputException if the method does not suit the fit */
    public static Inference of(Fit face, DfMethod method, Progress progress) {
        method.requireSuitable(face.specification().family());
        method.requireSuitable(face.options().method());
        LinearEstimates estimates = Faces.ESTIMATES.of(face.parameters());
        if (method != DfMethod.SATTERTHWAITE && estimates.coding().terms().crossed() > 0) {
            throw estimates
                    .coding()
                    .terms()
                    .needsIndependentSubjects(method.plainName(), "Use Satterthwaite's degrees of freedom.");
        }
        DfApproximation approximation =
                switch (method) {
                    case SATTERTHWAITE -> new Satterthwaite(estimates);
                    case KENWARD_ROGER -> KenwardRoger.of(Faces.FIT.of(face), progress);
                    case ROBUST -> Sandwich.of(Faces.FIT.of(face), progress);
                };
        return new Inference(estimates, method, approximation, () -> Covariate.of(Faces.DESIGN.of(face), face.table()));
    }

    private static Inference restore(Faces.SavedTests state) {
        LinearEstimates parameters = state.estimates();
        SavedMatrices saved =
                new SavedMatrices(state.matrices(), parameters.coding().coefficients());
        DfApproximation approximation =
                switch (state.method()) {
                    case SATTERTHWAITE -> new Satterthwaite(parameters);
                    case KENWARD_ROGER -> KenwardRoger.restore(parameters, saved);
                    case ROBUST -> Sandwich.restore(saved);
                };
        return new Inference(parameters, state.method(), approximation, state::covariates);
    }

    private final class Behind implements Faces.Tests {
        @Override
        public Estimate estimate(double[] weights) {
            double[] contrast = standard(weights);
            return parameters.coding().orthogonalisation().spans(Arrays.copyOf(weights, columns()), contrast)
                    ? withConstant(standardEstimate(contrast), weights)
                    : Estimate.NOT_ESTIMABLE;
        }

        private Estimate withConstant(Estimate linear, double[] weights) {
            return new Estimate(linear.value() + constant(weights), linear.standardError(), linear.df());
        }

        @Override
        public boolean isFitted(Term term) {
            return aliases.get().isFitted(term);
        }

        @Override
        public Estimate effect(double[] weights) {
            double[] own = Arrays.copyOf(weights, columns());
            Arrays.setAll(own, j -> isFitted(parameters.coding().fixed().get(j).term()) ? own[j] : 0);
            return aliases.get().estimablePart(List.of(own)).isEmpty()
                    ? Estimate.NOT_ESTIMABLE
                    : withConstant(standardEstimate(standard(own)), weights);
        }

        @Override
        public JointTest test(List<double[]> hypothesis) {
            return Inference.this.test(aliases.get().estimablePart(hypothesis));
        }

        @Override
        public JointTest testSpan(List<double[]> rows) {
            Orthonormal span = new Orthonormal();
            List<double[]> independent = new ArrayList<>();
            for (double[] row : rows) {
                double[] contrast = standard(row);
                if (span.extend(contrast, 1e-7 * Vectors.length(contrast))) {
                    independent.add(row);
                }
            }
            return Inference.this.test(independent);
        }

        @Override
        public Map<String, Matrix> matrices() {
            return new TreeMap<>(approximation.matrices());
        }

        @Override
        public Map<String, Matrix> pooledMatrices() {
            return (approximation instanceof Sandwich sandwich ? sandwich.pooled() : approximation).matrices();
        }
    }

    public DfMethod method() {
        return method;
    }

    /** The numeric predictors of the fixed effects. */
    public List<Covariate> covariates() {
        return covariates.get();
    }

    /** A row for each coefficient that is not aliased. */
    public Table fixedEffects(double confidence) {
        TableBuilder table = FIXED_EFFECTS.builder();
        List<String> names = parameters.coefficientNames();
        Thresholds thresholds = parameters.thresholds().orElse(null);
        for (int j = 0; j < names.size(); j++) {
            Estimate estimate = thresholds == null
                    ? standardEstimate(toStandard.row(j))
                    : new Estimate(
                            thresholds.values()[j],
                            Math.sqrt(thresholds.covariance().get(j, j)),
                            approximation.df(Arrays.copyOf(thresholds.gradient().row(j), coefficients.length)));
            double margin = estimate.margin(confidence);
            table.add(
                    names.get(j),
                    estimate.value(),
                    estimate.standardError(),
                    estimate.df(),
                    estimate.t(),
                    estimate.pValue(),
                    estimate.value() - margin,
                    estimate.value() + margin);
        }
        return table.build();
    }

    /** Of the coefficients that are not aliased, by this method, so that its diagonal holds their squared standard errors. */
    public double[][] coefficientCovariance() {
        if (parameters.thresholds().isPresent()) {
            return parameters.coefficientCovariance();
        }
        Matrix toUser = toStandard.times(parameters.coding().responseScale());
        return toUser.times(approximation.covariance()).timesTranspose(toUser).toArray();
    }

    /** The {@link #cautions} in words, each with its remedy. */
    public List<String> warnings() {
        return Finding.texts(cautions());
    }

    /** Where the method's approximation fails on these data. */
    public List<Finding> cautions() {
        if (method == DfMethod.SATTERTHWAITE) {
            return List.of();
        }
        List<Finding> warnings = new ArrayList<>();
        if (approximation instanceof Sandwich sandwich
                && sandwich.missesVariance(parameters.standard().covariance())) {
            warnings.add(new InferenceFinding.LoneCluster());
        }
        List<String> untested = untested();
        if (!untested.isEmpty()) {
            warnings.add(new InferenceFinding.UntestedTerms(untested, method.plainName()));
        }
        return List.copyOf(warnings);
    }

    /** The terms without an F, and the coefficients without a standard error. */
    private List<String> untested() {
        Table tests = termTests();
        List<String> names = parameters.coefficientNames();
        return Stream.concat(
                        IntStream.range(0, tests.rowCount())
                                .filter(row -> tests.numbers("Num df").get(row) > 0
                                        && tests.numbers("F").isMissing(row))
                                .mapToObj(tests.column("Term")::text),
                        IntStream.range(0, names.size())
                                .filter(j -> !(approximation.covariance().quadratic(toStandard.row(j)) > 0))
                                .mapToObj(names::get))
                .distinct()
                .toList();
    }

    /** The Type III test of each term but the intercept. One that the others leave nothing of has Num df 0. */
    public Table termTests() {
        return termTests.get();
    }

    private int columns() {
        return parameters.coding().fixed().size();
    }

    /** A nonlinear curve's tangent has one after the weights. */
    private double constant(double[] weights) {
        return weights.length > columns() ? weights[columns()] : 0;
    }

    private Aliases findAliases() {
        return new Aliases(parameters.coding(), toStandard);
    }

    private Table testTerms() {
        TableBuilder table = TERM_TESTS.builder();
        TypeThree hypotheses = new TypeThree(parameters.coding(), aliases.get());
        for (Term term : parameters.specification().fixed()) {
            if (!term.isIntercept()) {
                JointTest test = test(hypotheses.hypothesis(term));
                table.add(term.label(), test.numeratorDf(), test.denominatorDf(), test.f(), test.pValue());
            }
        }
        return table.build();
    }

    private Estimate standardEstimate(double[] contrast) {
        if (Vectors.largestMagnitude(contrast) == 0) {
            return new Estimate(0, 0, Double.NaN);
        }
        double scale = parameters.coding().responseScale();
        double value = scale * Vectors.dot(contrast, coefficients);
        double variance = approximation.covariance().quadratic(contrast);
        // On very few subjects a correction can overshoot. A standard error of zero would claim certainty.
        return variance > 0
                ? new Estimate(value, scale * Math.sqrt(variance), approximation.df(contrast))
                : new Estimate(value, Double.NaN, Double.NaN);
    }

    private JointTest test(List<double[]> hypothesis) {
        if (hypothesis.isEmpty()) {
            return JointTest.NONE;
        }
        Matrix contrasts = Matrix.of(hypothesis.stream().map(this::standard).toArray(double[][]::new));
        // The constants are whitened with their rows, as one more column.
        Matrix rows = new Matrix(contrasts.rows(), coefficients.length + 1);
        rows.addBlock(0, 0, 1, contrasts);
        for (int row = 0; row < rows.rows(); row++) {
            rows.set(
                    row,
                    coefficients.length,
                    constant(hypothesis.get(row)) / parameters.coding().responseScale());
        }
        double[] completed = Arrays.copyOf(coefficients, coefficients.length + 1);
        completed[coefficients.length] = 1;
        double[] scores = Cholesky.of(
                        contrasts.times(approximation.covariance()).timesTranspose(contrasts))
                .whiten(rows)
                .times(completed);
        double wald = Vectors.dot(scores, scores) / scores.length;
        return scores.length == 1
                ? new JointTest(1, approximation.df(contrasts.cells()), wald)
                : approximation.test(contrasts, wald);
    }

    private double[] standard(double[] weights) {
        int[] kept = Arrays.copyOf(parameters.coding().orthogonalisation().kept(), coefficients.length);
        return Matrix.column(Vectors.gather(weights, kept))
                .transposeTimes(toStandard)
                .cells();
    }
}
