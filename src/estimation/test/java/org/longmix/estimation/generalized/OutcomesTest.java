package org.longmix.estimation.generalized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.CovarianceParameter;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.OutcomeStudy;
import org.longmix.estimation.testing.SmallStudy;
import org.longmix.estimation.testing.Studies;

class OutcomesTest {
    private static final OutcomeStudy BINARY = new OutcomeStudy(Family.BINOMIAL, 30, 5, 1.2, 0, 0.1, false);
    private static final OutcomeStudy GRADED = new OutcomeStudy(Family.ORDINAL, 30, 5, 1.2, 0, 0.1, false);

    private static Table labelled(Table table, String... labels) {
        return Studies.withTexts(
                table, "y", row -> labels[(int) table.numbers("y").get(row)]);
    }

    private static double[] coefficients(Specification specification, Table table) {
        return Studies.fit(specification, table).parameters().coefficients();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAUSSIAN")
    void rowOrderLabelsAndUnitsChangeNothing(Family family) {
        OutcomeStudy study = new OutcomeStudy(family, 25, 5, 0.8, 0.25, 0.2, true);
        Table table = study.draw(3);
        Table renamed = Studies.withTexts(
                table,
                "id",
                row -> new StringBuilder(table.column("id").text(row)).reverse().toString());
        Fit fit = Studies.fit(study.specification(), table);
        Fit other = Studies.fit(
                study.specification(), Studies.shuffled(Studies.mapped(renamed, "t", t -> 2000 + 365 * t), 1));
        int trend = fit.parameters().coefficients().length - 1;
        assertThat(other.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-6));
        assertThat(365 * other.parameters().coefficients()[trend])
                .isCloseTo(fit.parameters().coefficients()[trend], within(1e-4));
    }

    @Test
    void theEventIsTheLaterLabelUnlessAnOrderSaysOtherwise() {
        Table table = BINARY.draw(1);
        double[] plain = coefficients(BINARY.specification(), table);
        Table words = labelled(table, "no", "yes");
        assertThat(coefficients(BINARY.specification(), words)).containsExactly(plain, within(1e-9));
        assertThat(coefficients(BINARY.specification(), Studies.mapped(table, "y", y -> 0.5 * y - 2)))
                .containsExactly(plain, within(1e-9));
        assertThat(coefficients(BINARY.specification().withOrder("y", List.of("yes", "no")), words))
                .containsExactly(Arrays.stream(plain).map(value -> -value).toArray(), within(1e-4));
    }

    @Test
    void twoGradesAreABinomialResponse() {
        double[] binomial = coefficients(BINARY.specification(), BINARY.draw(1));
        binomial[0] = -binomial[0];
        assertThat(coefficients(GRADED.specification(), BINARY.draw(1))).containsExactly(binomial, within(1e-4));
    }

    @Test
    void gradesInWordsNeedAnOrderUnlessEverybodyKnowsIt() {
        Table table = GRADED.draw(1);
        double[] plain = coefficients(GRADED.specification(), table);
        Fit scale = Studies.fit(GRADED.specification(), labelled(table, "None", "Mild", "Moderate", "Severe"));
        assertThat(scale.parameters().coefficients()).containsExactly(plain, within(1e-9));
        assertThat(scale.parameters().coefficientNames()).startsWith("Threshold None|Mild");
        Table colours = labelled(table, "white", "green", "amber", "red");
        assertThatThrownBy(() -> Studies.fit(GRADED.specification(), colours))
                .hasMessageContaining("order is not known");
        assertThatThrownBy(() ->
                        Studies.fit(GRADED.specification().withOrder("y", List.of("white", "green", "red")), colours))
                .hasMessageContaining("lacks \"amber\"");
        Fit ordered = Studies.fit(
                GRADED.specification().withOrder("y", List.of("white", "green", "yellow", "amber", "red")), colours);
        assertThat(ordered.parameters().coefficients()).containsExactly(plain, within(1e-9));
        assertThat(ordered.warnings()).singleElement().asString().contains("grade \"yellow\"");
        assertThat(Studies.fit(GRADED.specification(), Studies.mapped(table, "y", y -> y < 2 ? y : y + 1))
                        .warnings())
                .singleElement()
                .asString()
                .contains("grade \"2\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            POISSON  ; false ; y ; -1  ; "y" is -1, but a count is a whole number
            POISSON  ; false ; y ; 2.5 ; give the count and its exposure
            BINOMIAL ; true  ; y ; 9   ; 9 events in only
            BINOMIAL ; true  ; n ; 0   ; "n" is 0, but a number of trials
            BINOMIAL ; false ; y ; 2   ; "y" has 3, such as "2"
            POISSON  ; true  ; n ; 0   ; "log(n)" has no finite value
            """)
    void anImpossibleCellIsNamedWithItsRow(Family family, boolean trials, String column, double value, String message) {
        OutcomeStudy study = new OutcomeStudy(family, 10, 4, 1, 0, 0, trials);
        Table table = study.draw(1);
        Table spoilt = Studies.withNumbers(
                table, column, row -> row == 6 ? value : table.numbers(column).get(row));
        assertThatThrownBy(() -> Studies.fit(study.specification(), spoilt))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(message, table.rowName(6));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAUSSIAN")
    void separationAndAConstantResponseAreRefused(Family family) {
        OutcomeStudy study = new OutcomeStudy(family, 20, 5, 0.8, 0, 0, false);
        Table table = study.draw(1);
        Table none = Studies.withNumbers(
                table,
                "y",
                row -> table.column("arm").text(row).equals("B")
                        ? 0
                        : table.numbers("y").get(row));
        assertThatThrownBy(() -> Studies.fit(study.specification(), none))
                .hasMessageContainingAll("Separation", "\"y\"", "\"arm=B\"", "50 rows");
        assertThatThrownBy(() -> Studies.fit(study.specification(), Studies.mapped(table, "y", y -> 0)))
                .hasMessageContaining("in every usable row");
        // One row on the other side is enough for an estimate.
        assertThat(Studies.fit(
                                study.specification(),
                                Studies.withNumbers(
                                        none,
                                        "y",
                                        row -> row == 7 ? 1 : none.numbers("y").get(row)))
                        .converged())
                .isTrue();
    }

    @Test
    void separationByATrendOrWithinSubjectsIsRefused() {
        Table table = BINARY.draw(1);
        NumberColumn t = table.numbers("t");
        IntUnaryOperator subject =
                row -> Integer.parseInt(table.column("id").text(row).substring(1));
        assertThatThrownBy(() -> Studies.fit(
                        BINARY.specification(), Studies.withNumbers(table, "y", row -> t.get(row) > 2 ? 1 : 0)))
                .hasMessageContainingAll("Separation", "\"t\"");
        assertThatThrownBy(() -> Studies.fit(
                        BINARY.specification(),
                        Studies.withNumbers(table, "y", row -> subject.applyAsInt(row) % 3 == 0 ? 1 : 0)))
                .hasMessageContainingAll("Separation", "never changes within");
        Table onsets = Studies.withNumbers(table, "y", row -> t.get(row) > subject.applyAsInt(row) % 5 - 0.5 ? 1 : 0);
        for (int points : new int[] {0, 1}) {
            assertThatThrownBy(() -> Fit.of(
                            BINARY.specification(), onsets, FitOptions.DEFAULT.withQuadrature(points), Progress.NONE))
                    .hasMessageContainingAll("Separation", "within each value of \"id\"");
        }
    }

    @Test
    void whatDoesNotApplyIsRefusedWithItsReason() {
        Table table = BINARY.draw(1);
        Specification model = BINARY.specification();
        assertThat(Studies.fit(model, table).options().method()).isEqualTo(Method.ML);
        assertThatThrownBy(() -> Fit.of(model, table, FitOptions.DEFAULT.withMethod(Method.REML), Progress.NONE))
                .hasMessageContaining("no restricted likelihood");
        assertThatThrownBy(() -> Fit.of(model, table, FitOptions.DEFAULT.withAlgorithm(Algorithm.EM), Progress.NONE))
                .hasMessageContaining("needs normal errors");
        assertThatThrownBy(() -> Inference.of(Studies.fit(model, table), DfMethod.KENWARD_ROGER, Progress.NONE))
                .hasMessageContaining("derived for normal errors");
        assertThatThrownBy(() -> Studies.fit(BINARY.specification(" + ar1(t | id)"), table))
                .hasMessageContaining("no error structure");
        assertThatThrownBy(() -> Studies.fit(model.withWeights("n"), table)).hasMessageContaining("no weights");
        assertThatThrownBy(() -> Studies.fit(GRADED.specification().withTrials("n"), table))
                .hasMessageContaining("Only a binomial");
    }

    @Test
    void aVarianceOfZeroAndCountsWithoutExtraVarianceAreSaid() {
        OutcomeStudy study = new OutcomeStudy(Family.NEGATIVE_BINOMIAL, 12, 4, 0, 0, 0, false);
        Table even = Studies.withNumbers(study.draw(1), "y", row -> 5 + (row + row / 4) % 2);
        Fit fit = Studies.fit(study.specification(), even);
        assertThat(fit.parameters().covarianceEstimates()).containsExactly(0, 0);
        assertThat(fit.cautions()).extracting(Finding::kind).contains("ZeroVariance", "NoExtraVariance");
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        Studies.fit(study.specification("").withFamily(Family.POISSON), even)
                                .logLikelihood(),
                        within(1e-7));
    }

    @Test
    void aRefitIsTheFitToThoseRowsAndSimulationsGiveBackTheirModel() {
        OutcomeStudy study = new OutcomeStudy(Family.NEGATIVE_BINOMIAL, 400, 4, 0.6, 0, 0.1, true);
        Table table = study.draw(1);
        FitOptions options = FitOptions.DEFAULT.withQuadrature(3);
        Fit fit = Fit.of(study.specification(), table, options, Progress.NONE);
        assertThat(fit.refitWithout(IntStream.range(0, 50).toArray(), Progress.NONE)
                        .logLikelihood())
                .isCloseTo(
                        Fit.of(study.specification(), table.where(row -> row >= 50), options, Progress.NONE)
                                .logLikelihood(),
                        within(1e-6));
        ModelParameters again = fit.refitTo(fit.simulate(SmallStudy.random(1)::nextGaussian), Progress.NONE)
                .parameters();
        for (int j = 0; j < 2; j++) {
            CovarianceParameter truth = fit.parameters().covarianceParameters().get(j);
            assertThat(again.covarianceEstimates()[j]).isCloseTo(truth.estimate(), within(3 * truth.standardError()));
        }
        assertThat(again.coefficients()).containsExactly(fit.parameters().coefficients(), within(0.2));
    }

    @Test
    void theOffsetOfAMeasuredResponseIsSubtractedFromIt() {
        Table table = Studies.withNumbers(BINARY.draw(1), "y", row -> Math.sin(row) + Math.floorDiv(row, 20));
        Fit offset = Studies.fit("y ~ t + offset(log(n + t)) + (1 | id)", table);
        Fit subtracted = Studies.fit("I(y - log(n + t)) ~ t + (1 | id)", table);
        assertThat(offset.logLikelihood()).isCloseTo(subtracted.logLikelihood(), within(1e-7));
        Function<Fit, Double> third = fit -> Predictor.of(fit.parameters())
                .predict(table, PredictOptions.DEFAULT, Progress.NONE)
                .numbers(Predictor.SUBJECT)
                .get(2);
        assertThat(third.apply(offset))
                .isCloseTo(
                        third.apply(subtracted)
                                + Math.log(1 + table.numbers("t").get(2)),
                        within(1e-5));
    }
}
