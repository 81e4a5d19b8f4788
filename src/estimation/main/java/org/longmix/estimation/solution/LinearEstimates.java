package org.longmix.estimation.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Spread;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.numeric.Jet;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Range;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;

/** All that a fit estimated of its linear predictor, and no rows. It stands behind {@code ModelParameters}. */
public final class LinearEstimates {
    private final Standard standard;
    private final Supplier<Uncertainty> uncertainty;
    private final Supplier<List<Map<String, UnitEvidence>>> evidence;
    private final @Nullable UnitTotals totals;
    private final Spread spread;
    private final @Nullable LatentPart latent;

    /**
     * The estimates for the standard columns.
     *
     * @param theta the unconstrained covariance parameters
     * @param variance σ²
     * @param covariance of the coefficients
     */
    public record Standard(
            ParameterSpace space, double[] theta, double variance, double[] coefficients, Matrix covariance) {
        public Covariances covariances() {
            return space.at(space.natural(theta));
        }
    }

    public LinearEstimates(
            Standard standard, Supplier<Uncertainty> uncertainty, Supplier<List<Map<String, UnitEvidence>>> evidence) {
        this(standard, uncertainty, evidence, null, Spread.CONSTANT, null);
    }

    private LinearEstimates(
            Standard standard,
            Supplier<Uncertainty> uncertainty,
            Supplier<List<Map<String, UnitEvidence>>> evidence,
            @Nullable UnitTotals totals,
            Spread spread,
            @Nullable LatentPart latent) {
        this.latent = latent;
        this.spread = spread;
        this.totals = totals;
        this.standard = standard;
        this.uncertainty = new Lazy<>(uncertainty);
        this.evidence = new Lazy<>(evidence);
    }

    /** With totals in place of the evidence on each unit. */
    public static LinearEstimates pooled(Standard standard, Uncertainty uncertainty, UnitTotals totals) {
        List<Map<String, UnitEvidence>> none = Collections.nCopies(totals.counts().length, Map.of());
        return new LinearEstimates(standard, () -> uncertainty, () -> none, totals, Spread.CONSTANT, null);
    }

    /**
     * The same estimates, with totals in place of the evidence on each unit.
     *
     * @param coding one with the same columns and parameters
     */
    public LinearEstimates pooled(Coding coding, UnitTotals sums) {
        return pooled(
                        new Standard(
                                new ParameterSpace(coding),
                                standard.theta,
                                standard.variance,
                                standard.coefficients,
                                standard.covariance),
                        uncertainty(),
                        sums)
                .with(spread)
                .with(
                        latent == null
                                ? null
                                : latent.withoutUnits(coding.levels().size()));
    }

    public LinearEstimates with(Spread estimate) {
        return new LinearEstimates(standard, uncertainty, evidence, totals, estimate, latent);
    }

    public LinearEstimates with(@Nullable LatentPart part) {
        return new LinearEstimates(standard, uncertainty, evidence, totals, spread, part);
    }

    /** To simulate from: the rest stays as it was estimated. */
    public LinearEstimates withCoefficients(double[] ofStandardColumns) {
        Standard moved =
                new Standard(standard.space, standard.theta, standard.variance, ofStandardColumns, standard.covariance);
        return new LinearEstimates(moved, uncertainty, evidence, totals, spread, latent);
    }

    /** Of a generalized or crossed model. */
    public static LinearEstimates latent(Standard standard, Supplier<Uncertainty> uncertainty, LatentPart part) {
        int levels = standard.space.coding().levels().size();
        return new LinearEstimates(standard, uncertainty, () -> Collections.nCopies(levels, Map.of())).with(part);
    }

    /** Present in a generalized or crossed model, in place of the {@link #evidence}. */
    public Optional<LatentPart> latent() {
        return Optional.ofNullable(latent);
    }

    /** The {@link LatentPart#effects}; none in a nested linear model. */
    public List<Map<String, UnitEffect>> effects() {
        return latent == null ? List.of() : latent.effects().get();
    }

    /** Of a generalized model. */
    public Distribution distribution() {
        return Distribution.of(specification().family(), shape());
    }

    public double[] shape() {
        return latent == null ? new double[0] : latent.shape();
    }

    /** Of the standard coefficients and then the {@link #shape}. */
    public Matrix covarianceWithShape() {
        int p = standard.coefficients.length;
        int size = shape().length;
        Matrix ofParameters = uncertainty().covariance();
        int first = standard.theta.length + 1;
        Matrix mixed = ofParameters
                .block(first, 0, size, ofParameters.rows())
                .times(uncertainty().coefficientJacobian());
        Matrix all = new Matrix(p + size, p + size);
        all.addBlock(0, 0, 1, standard.covariance);
        all.addBlock(p, 0, 1, mixed);
        all.addBlock(0, p, 1, mixed.transpose());
        all.addBlock(p, p, 1, ofParameters.block(first, first, size, size));
        return all;
    }

    /** Present in an ordinal model. */
    public Optional<Thresholds> thresholds() {
        return specification().family() == Family.ORDINAL
                ? Optional.of(Thresholds.of(this, toUser()))
                : Optional.empty();
    }

    /** The labels of a level's fitted units; none if there are {@link #totals}. */
    public Set<String> labels(int level) {
        return (latent == null ? evidence().get(level) : latent.effects().get().get(level)).keySet();
    }

    /** The group of a fitted unit. */
    public int group(int level, String label) {
        return latent == null
                ? Objects.requireNonNull(evidence().get(level).get(label)).group()
                : Objects.requireNonNull(latent.effects().get().get(level).get(label))
                        .group();
    }

    /** Of the variance function, if there is one. */
    public Spread spread() {
        return spread;
    }

    /** Of what {@link #reported} has derivatives by. A variance function's exponent counts as independent of the rest. */
    public Matrix reportedCovariance() {
        Matrix covariance = uncertainty().covariance();
        if (specification().varianceFunction().isEmpty()) {
            return covariance;
        }
        Matrix all = new Matrix(covariance.rows() + 1, covariance.rows() + 1);
        all.addBlock(0, 0, 1, covariance);
        all.set(covariance.rows(), covariance.rows(), spread.standardError() * spread.standardError());
        return all;
    }

    public Standard standard() {
        return standard;
    }

    public Coding coding() {
        return standard.space.coding();
    }

    public Uncertainty uncertainty() {
        return uncertainty.get();
    }

    /** For each level, the {@link Evidence} on each fitted unit, by label; none if there are {@link #totals}. */
    public List<Map<String, UnitEvidence>> evidence() {
        return evidence.get();
    }

    /** Present in a model without its subjects. */
    public Optional<UnitTotals> totals() {
        return Optional.ofNullable(totals);
    }

    /** How many units of a level were fitted. */
    public int units(int level) {
        return totals == null ? labels(level).size() : totals.counts()[level];
    }

    public Specification specification() {
        return coding().specification();
    }

    public List<String> coefficientNames() {
        return thresholds().map(Thresholds::names).orElseGet(coding()::coefficientNames);
    }

    public double[] coefficients() {
        return thresholds().map(Thresholds::values).orElseGet(this::coefficientsOfX);
    }

    private double[] coefficientsOfX() {
        int p = standard.coefficients.length;
        double[] leastSquares =
                coding().orthogonalisation().factor().block(0, p, p, 1).cells();
        return toUser().times(Vectors.moved(leastSquares, coding().responseScale(), standard.coefficients));
    }

    /** (X'V⁻¹X)⁻¹, with no allowance for V being estimated, except for moment estimates of a patterned R. */
    public double[][] coefficientCovariance() {
        Matrix toUser = toUser().times(coding().responseScale());
        return thresholds()
                .map(Thresholds::covariance)
                .orElseGet(() -> toUser.times(standard.covariance).timesTranspose(toUser))
                .toArray();
    }

    private Matrix toUser() {
        int p = standard.coefficients.length;
        return Triangular.inverse(coding().orthogonalisation().factor().block(0, 0, p, p));
    }

    /** The random effects' parameters from the outermost level in, then the errors'. */
    public List<Reported> reported() {
        List<Reported> all = new ArrayList<>(Reported.all(standard.space, standard.theta, standard.variance));
        if (specification().family().isGeneralized()) {
            all.remove(all.size() - 1);
        }
        if (specification().family() == Family.NEGATIVE_BINOMIAL) {
            Jet root = Jet.variable(standard.theta.length + 1, shape()[0]);
            all.add(new Reported(Reported.RESIDUAL, "", "1/theta", Range.POSITIVE, root.times(root)));
        }
        specification()
                .varianceFunction()
                .ifPresent(function -> all.add(new Reported(
                        Reported.RESIDUAL,
                        "",
                        function.form().parameter(),
                        Range.ANY,
                        Jet.variable(standard.theta.length + 1, spread.exponent()))));
        return all;
    }
}
