package org.longmix.estimation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

class InvarianceTest {
    private static final Table TABLE = Studies.of(32, 7);

    @ParameterizedTest
    @FieldSource("org.longmix.estimation.testing.Studies#MODELS")
    void rowOrderAndSubjectLabelsChangeNothing(String formula) {
        Table numbered = Studies.withNumbers(
                TABLE,
                "id",
                row -> 1000
                        - 3 * Double.parseDouble(TABLE.column("id").text(row).substring(1)));
        Fit fit = Studies.fit(formula, TABLE);
        Fit other = Studies.fit(formula, Studies.shuffled(numbered, 99));
        assertThat(other.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-8));
        assertThat(other.parameters().coefficients())
                .containsExactly(fit.parameters().coefficients(), within(1e-7));
        assertThat(other.parameters().covarianceEstimates())
                .containsExactly(fit.parameters().covarianceEstimates(), within(1e-6));
    }

    @ParameterizedTest
    @FieldSource("org.longmix.estimation.testing.Studies#MODELS")
    void unitsChangeOnlyTheUnits(String formula) {
        Table changed = TABLE;
        for (Map.Entry<String, Double> unit :
                Map.of("y", 1e9, "x", 1e-12, "time", 86_400_000.0, "day", 1e-7).entrySet()) {
            changed = Studies.withNumbers(
                    changed,
                    unit.getKey(),
                    row -> unit.getValue() * TABLE.numbers(unit.getKey()).get(row));
        }
        FitOptions ml = FitOptions.DEFAULT.withMethod(Method.ML);
        Fit fit = Fit.of(Specification.parse(formula), TABLE, ml, Progress.NONE);
        Fit other = Fit.of(Specification.parse(formula), changed, ml, Progress.NONE);
        assertThat(other.logLikelihood() + TABLE.rowCount() * Math.log(1e9))
                .isCloseTo(fit.logLikelihood(), within(1e-7));
        assertThat(other.parameters().coefficients()[0])
                .isCloseTo(1e9 * fit.parameters().coefficients()[0], withinPercentage(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(time | id)", "(1 | site) + (time | id)", "(1 | id) + car1(day | id)", "us(time | id)"})
    void oneThreadAndSeveralGiveIdenticalResults(String covariance) {
        Table large = Studies.of(5000, 1);
        List<List<Double>> results = new ArrayList<>();
        try {
            for (String threads : List.of("1", "3")) {
                System.setProperty("longmix.threads", threads);
                Fit fit = Studies.fit("y ~ arm * time + " + covariance, large);
                results.add(Stream.of(
                                new double[] {fit.logLikelihood()},
                                fit.parameters().coefficients(),
                                fit.parameters().covarianceEstimates())
                        .flatMapToDouble(Arrays::stream)
                        .boxed()
                        .toList());
            }
        } finally {
            System.clearProperty("longmix.threads");
        }
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(time | id)", "(1 | site) + (time | id)", "(1 | id) + car1(day | id)", "us(time | id)"})
    void aRefitIsTheFitOfTheOtherRowsOrResponses(String covariance) {
        String formula = "y ~ arm * time + " + covariance;
        Fit fit = Studies.fit(formula, TABLE);
        IntPredicate heldOut = row -> TABLE.column("id").text(row).equals("S3");
        Fit without = fit.refitWithout(
                IntStream.range(0, TABLE.rowCount()).filter(heldOut).toArray(), Progress.NONE);
        assertSame(without, Studies.fit(formula, Studies.where(TABLE, heldOut.negate())));

        double[] response = fit.simulate(new Random(1)::nextGaussian);
        assertSame(
                fit.refitTo(response, Progress.NONE), Studies.fit(formula, TABLE.with(NumberColumn.of("y", response))));
    }

    private static void assertSame(Fit refit, Fit fresh) {
        assertThat(refit.rowsUsed()).isEqualTo(fresh.rowsUsed());
        assertThat(refit.subjects()).isEqualTo(fresh.subjects());
        assertThat(refit.logLikelihood()).isCloseTo(fresh.logLikelihood(), within(1e-6));
        assertThat(refit.parameters().coefficients())
                .containsExactly(fresh.parameters().coefficients(), within(1e-4));
    }
}
