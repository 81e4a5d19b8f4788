package org.longmix.estimation.generalized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.testing.CrossedStudy;

class SparseIntegralTest {
    private static LatentRows rows(String response, Family family, String random) {
        ModelFrame frame = ModelFrame.of(
                CrossedStudy.model(response, random).withFamily(family),
                CrossedStudy.draw(2, 15, 6, false),
                Progress.NONE);
        return LatentRows.of(frame, Design.ofLinearPredictor(frame, Progress.NONE));
    }

    @ParameterizedTest
    @CsvSource({"event, BINOMIAL, 2", "count, POISSON, 3", "count, NEGATIVE_BINOMIAL, 4", "grade, ORDINAL, 5"})
    void theGradientIsThatOfTheValue(String response, Family family, int model) {
        LatentRows rows = rows(response, family, CrossedStudy.MODELS.get(model));
        ParameterSpace space = new ParameterSpace(rows.design().coding());
        int shapes = Distribution.startingShape(family, 4, rows.response()).length;
        var objective = new GeneralizedDeviance(rows, space, new SparseIntegral(rows), shapes, Progress.NONE);
        double[] at =
                new Random(model).doubles(space.size() + shapes + 4, 0.2, 0.9).toArray();
        double[] gradient = objective.at(at).gradient();
        Matrix steps = Matrix.identity(at.length).times(1e-4);
        for (int j = 0; j < at.length; j++) {
            double rise = objective.at(Vectors.moved(at, 1, steps.row(j))).deviance()
                    - objective.at(Vectors.moved(at, -1, steps.row(j))).deviance();
            assertThat(gradient[j]).isCloseTo(rise / 2e-4, within(1e-4));
        }
    }

    @Test
    void oneLevelGivesWhatTheSubjectsOwnIntegralsGive() {
        LatentRows rows = rows("event", Family.BINOMIAL, "(t | id, by = arm)");
        ParameterSpace space = new ParameterSpace(rows.design().coding());
        Random random = new Random(1);
        Factors factors = Factors.of(space, random.doubles(space.size(), -2, 2).toArray());
        double[] fixedPart = random.doubles(rows.count(), -2, 2).toArray();
        double[] weights = random.doubles(rows.count()).toArray();
        List<double[]> answers = List.of(new SparseIntegral(rows), new SubjectIntegral(rows, 1)).stream()
                .map(integral -> {
                    Integral.Value value = integral.at(
                            fixedPart,
                            factors,
                            Distribution.of(Family.BINOMIAL, new double[0]),
                            0,
                            new double[integral.size()]);
                    UnitEffect effect = integral.effects(factors, weights, value.modes())
                            .get(0)
                            .get(4);
                    return List.of(
                                    new double[] {value.logLikelihood()},
                                    integral.information(factors, weights).cells(),
                                    effect.mode(),
                                    effect.covariance().cells(),
                                    effect.byCoefficients().cells())
                            .stream()
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                })
                .toList();
        assertThat(answers.get(0)).containsExactly(answers.get(1), within(1e-7));
    }
}
