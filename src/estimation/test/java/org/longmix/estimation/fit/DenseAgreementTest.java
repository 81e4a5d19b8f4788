package org.longmix.estimation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DenseModel;
import org.longmix.estimation.testing.Studies;

class DenseAgreementTest {
    @ParameterizedTest
    @FieldSource("org.longmix.estimation.testing.Studies#MODELS")
    void theReducedLikelihoodIsTheDenseOneAndIsMaximised(String formula) {
        for (Method method : Method.values()) {
            Table table = Studies.of(24, method == Method.REML ? 11 : 12);
            Specification spec = Specification.parse(formula).withWeights(method == Method.ML ? "w" : null);
            Fit fit = Fit.of(spec, table, FitOptions.DEFAULT.withMethod(method), Progress.NONE);
            DenseModel dense = DenseModel.of(fit);
            DenseModel.Solution solution = dense.solve(table);

            assertThat(fit.converged()).isTrue();
            assertThat(fit.logLikelihood()).isCloseTo(logLikelihood(solution, method), within(1e-8));
            assertThat(fit.parameters().coefficients())
                    .containsExactly(solution.coefficients().toArray(), within(1e-8));
            assertThat(MatrixUtils.createRealMatrix(fit.parameters().coefficientCovariance())
                            .subtract(solution.covariance())
                            .getNorm())
                    .isLessThan(1e-8);
            assertThat(MatrixUtils.createRealMatrix(fit.marginalCovariance(fit.usedRows()))
                            .subtract(dense.v(table))
                            .getNorm())
                    .isLessThan(1e-8);
            Random random = new Random(1);
            for (int probe = 0; probe < 3 && !fit.singular(); probe++) {
                double[] step = fit.parameters().covarianceParameters().stream()
                        .mapToDouble(parameter -> 2e-3 * parameter.standardError() * random.nextGaussian())
                        .toArray();
                assertThat(logLikelihood(dense.moved(step).solve(table), method))
                        .isLessThan(fit.logLikelihood());
            }
        }
    }

    private static double logLikelihood(DenseModel.Solution solution, Method method) {
        return method == Method.ML ? solution.ml() : solution.reml();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y ~ time + (time | id)",
                "y ~ time + (1 | id) + car1(day | id)",
                "y ~ time + ar1(time | id, by = arm)"
            })
    void standardErrorsOfCovarianceParametersComeFromTheObservedInformation(String formula) {
        Table table = Studies.of(24, 5);
        Fit fit = Studies.fit(formula, table);
        DenseModel dense = DenseModel.of(fit);
        double[] errors = fit.parameters().covarianceParameters().stream()
                .mapToDouble(CovarianceParameter::standardError)
                .toArray();
        double h = 1e-3;
        // In units of the reported standard errors, so the inverse has a unit diagonal.
        RealMatrix information = DenseModel.matrix(errors.length, errors.length, (j, k) -> {
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                double[] step = new double[errors.length];
                step[j] += (corner % 2 == 0 ? h : -h) * errors[j];
                step[k] += (corner < 2 ? h : -h) * errors[k];
                sum += (corner == 0 || corner == 3 ? -1 : 1)
                        * dense.moved(step).solve(table).reml();
            }
            return sum / (4 * h * h);
        });
        RealMatrix covariance = MatrixUtils.inverse(information);
        for (int j = 0; j < errors.length; j++) {
            assertThat(covariance.getEntry(j, j)).isCloseTo(1, within(2e-3));
        }
    }
}
