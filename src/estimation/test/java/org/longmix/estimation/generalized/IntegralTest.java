package org.longmix.estimation.generalized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.OutcomeStudy;
import org.longmix.estimation.testing.SmallStudy;
import org.longmix.estimation.testing.Studies;

/** Holds likelihoods against a plain sum over a fine grid of effects, and gradients against differences. */
class IntegralTest {
    private static GeneralizedDeviance objective(Specification specification, Table table, int points) {
        ModelFrame frame = ModelFrame.of(specification, table, Progress.NONE);
        LatentRows rows = LatentRows.of(frame, Design.ofLinearPredictor(frame, Progress.NONE));
        int shape = Distribution.startingShape(
                        specification.family(), frame.terms().grades().size(), rows.response())
                .length;
        return new GeneralizedDeviance(
                rows,
                new ParameterSpace(rows.design().coding()),
                new SubjectIntegral(rows, points),
                shape,
                Progress.NONE);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAUSSIAN")
    void theGradientIsThatOfTheSumOverTheNodes(Family family) {
        OutcomeStudy study = new OutcomeStudy(family, 12, 5, 1, 0.3, 0.3, true);
        Random random = SmallStudy.random(4);
        for (String effects :
                List.of("", " + (1 | id)", " + (t | id)", " + (t || id)", " + (t + I(t^2) | id, by = arm)")) {
            for (int points : new int[] {1, 2, 5}) {
                GeneralizedDeviance objective = objective(study.specification(effects), study.draw(1), points);
                double[] at = random.doubles(objective.firstCoefficient() + 3, -0.9, 0.9)
                        .toArray();
                double[] gradient = objective.at(at).gradient();
                for (int j = 0; j < at.length; j++) {
                    double[] unit = new double[at.length];
                    unit[j] = 1;
                    DoubleUnaryOperator central = h -> (objective
                                            .at(Vectors.moved(at, h, unit))
                                            .deviance()
                                    - objective.at(Vectors.moved(at, -h, unit)).deviance())
                            / (2 * h);
                    double difference = (4 * central.applyAsDouble(1e-4) - central.applyAsDouble(2e-4)) / 3;
                    assertThat(gradient[j])
                            .as("%s, %d points, parameter %d", effects, points, j)
                            .isCloseTo(difference, within(1e-4 + 1e-6 * Math.abs(difference)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "BINOMIAL, 3, false",
        "BINOMIAL, 1, true",
        "POISSON, 0.8, true",
        "NEGATIVE_BINOMIAL, 0.8, false",
        "ORDINAL, 2, false"
    })
    void theDefaultFitIsTheMaximumOfTheIntegral(Family family, double deviation, boolean trials) {
        OutcomeStudy study = new OutcomeStudy(family, 40, 4, deviation, 0, 0.2, trials);
        Table table = study.draw(2);
        Fit fit = Studies.fit(study.specification(), table);
        double[] estimates = joined(fit);
        double height = integral(study, table, estimates);
        assertThat(fit.logLikelihood()).isCloseTo(height, within(0.01));
        // The curvature of the grid's sum gives the standard errors, and its slope is level.
        int size = estimates.length;
        Matrix information = new Matrix(size, size);
        double[] slope = new double[size];
        double h = 2e-3;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double[] corners = new double[4];
                for (int corner = 0; corner < 4; corner++) {
                    double[] moved = estimates.clone();
                    moved[i] += corner < 2 ? h : -h;
                    moved[j] += corner % 2 == 0 ? h : -h;
                    corners[corner] = integral(study, table, moved);
                }
                information.setSymmetric(i, j, (corners[1] + corners[2] - corners[0] - corners[3]) / (4 * h * h));
                slope[i] = (corners[0] - corners[3]) / (4 * h);
            }
        }
        Matrix covariance = Cholesky.of(information).inverse();
        assertThat(covariance.quadratic(slope)).isLessThan(1e-3);
        Table shown = Inference.of(fit, DfMethod.SATTERTHWAITE, Progress.NONE).fixedEffects(0.95);
        for (int j = 0; j < size; j++) {
            double error = j < shown.rowCount()
                    ? shown.numbers("Std. error").get(j)
                    : fit.parameters()
                            .covarianceParameters()
                            .get(j - shown.rowCount())
                            .standardError();
            assertThat(error / Math.sqrt(covariance.get(j, j)))
                    .as("parameter %d", j)
                    .isCloseTo(1, within(0.01));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BINOMIAL", "ORDINAL"})
    void quadratureIntegratesTwoEffects(Family family) {
        OutcomeStudy study = new OutcomeStudy(family, 30, 6, 1.5, 0.5, 0.1, false);
        Table table = study.draw(5);
        Fit fit = Fit.of(study.specification(), table, FitOptions.DEFAULT.withQuadrature(21), Progress.NONE);
        assertThat(fit.logLikelihood()).isCloseTo(integral(study, table, joined(fit)), within(1e-3));
    }

    private static double[] joined(Fit fit) {
        return DoubleStream.concat(
                        Arrays.stream(fit.parameters().coefficients()),
                        Arrays.stream(fit.parameters().covarianceEstimates()))
                .toArray();
    }

    /** @param estimates as the tables give them: the coefficients, the cells of D, and any 1/θ */
    private static double integral(OutcomeStudy study, Table table, double[] estimates) {
        int arm = study.family() == Family.ORDINAL ? 3 : 1;
        boolean slopes = study.slopeSd() > 0;
        double level = Math.sqrt(estimates[arm + 2]);
        double common = slopes ? estimates[arm + 3] / level : 0;
        double own = slopes ? Math.sqrt(Math.max(0, estimates[arm + 4] - common * common)) : 0;
        double spacing = slopes ? 0.2 : 0.08;
        int reach = (int) (6.5 / spacing);
        double[] t = Studies.numbers(table, "t");
        double[] n = Studies.numbers(table, "n");
        double[] y = Studies.numbers(table, "y");
        double sum = 0;
        for (int[] rows :
                IntStream.range(0, y.length)
                        .boxed()
                        .collect(Collectors.groupingBy(table.column("id")::text))
                        .values()
                        .stream()
                        .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                        .toList()) {
            double effect = table.column("arm").text(rows[0]).equals("B") ? estimates[arm] : 0;
            double likelihood = 0;
            for (int a = -reach; a <= reach; a++) {
                for (int b = slopes ? -reach : 0; b <= (slopes ? reach : 0); b++) {
                    double product = Math.exp(-(a * a + b * b) * spacing * spacing / 2)
                            * Math.pow(spacing / Math.sqrt(2 * Math.PI), slopes ? 2 : 1);
                    for (int row : rows) {
                        double eta = effect
                                + level * a * spacing
                                + t[row] * (estimates[arm + 1] + (common * a + own * b) * spacing);
                        product *= probability(study.family(), (int) y[row], (int) n[row], eta, estimates);
                    }
                    likelihood += product;
                }
            }
            sum += Math.log(likelihood);
        }
        return sum;
    }

    private static double probability(Family family, int y, int n, double eta, double[] estimates) {
        double mean = n * Math.exp(estimates[0] + eta);
        double theta = 1 / estimates[estimates.length - 1];
        return switch (family) {
            case BINOMIAL -> new BinomialDistribution(null, n, mean / (n + mean)).probability(y);
            case POISSON -> Math.exp(y * Math.log(mean) - mean - Gamma.logGamma(y + 1.0));
            case NEGATIVE_BINOMIAL ->
                Math.exp(Gamma.logGamma(y + theta)
                        - Gamma.logGamma(theta)
                        - Gamma.logGamma(y + 1.0)
                        + theta * Math.log(theta / (theta + mean))
                        + y * Math.log(mean / (theta + mean)));
            default ->
                (y == 3 ? 1 : 1 / (1 + Math.exp(eta - estimates[y])))
                        - (y == 0 ? 0 : 1 / (1 + Math.exp(eta - estimates[y - 1])));
        };
    }
}
