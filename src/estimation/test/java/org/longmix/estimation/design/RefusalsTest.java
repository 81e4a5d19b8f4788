package org.longmix.estimation.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.longmix.estimation.testing.Studies.where;
import static org.longmix.estimation.testing.Studies.withNumbers;
import static org.longmix.estimation.testing.Studies.withTexts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

/** Tables and models that cannot be fitted, each refused with its cause and a remedy. */
class RefusalsTest {
    private static final Table DENTAL = ExampleData.DENTAL.table();
    private static final NumberColumn AGE = DENTAL.numbers("age");
    private static final String MODEL = "distance ~ age + (age | child)";

    private static void refused(String formula, Table table, String... words) {
        refused(Specification.parse(formula), table, words);
    }

    private static void refused(Specification spec, Table table, String... words) {
        assertThatThrownBy(() -> Fit.of(spec, table, FitOptions.DEFAULT, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aRandomSlopeWithTwoCommonVisits() {
        refused(MODEL, where(DENTAL, row -> AGE.get(row) <= 10), "at most 2 common visits", "(1 | child)");
    }

    @Test
    void oneRowPerSubject() {
        refused(
                "distance ~ sex + (1 | child)",
                where(DENTAL, row -> AGE.get(row) == 8),
                "\"child\" has only one usable row",
                "one row per visit");
    }

    @Test
    void aSingleSubject() {
        refused(MODEL, where(DENTAL, row -> row < 4), "\"child\" has a single subject", "Add subjects");
    }

    @Test
    void aConstantResponse() {
        refused(
                MODEL,
                withNumbers(DENTAL, "distance", row -> 7),
                "\"distance\" is 7 in every usable row",
                "Choose another");
    }

    @Test
    void aPerfectFit() {
        refused(
                MODEL,
                withNumbers(DENTAL, "distance", row -> 3 + 0.1 * AGE.get(row)),
                "\"distance\" perfectly",
                "Remove");
        refused(
                MODEL,
                withNumbers(
                        DENTAL,
                        "distance",
                        row -> Math.sin(Math.floor(row / 4.0)) * AGE.get(row) + Math.cos(Math.floor(row / 4.0))),
                "perfectly within subjects");
    }

    @Test
    void noUsableRows() {
        refused(
                MODEL,
                withNumbers(DENTAL, "age", row -> Double.NaN),
                "No row has all the values",
                "\"age\" in 108 rows");
        refused(MODEL, where(DENTAL, row -> false), "no rows");
    }

    @Test
    void infiniteValues() {
        refused(
                MODEL,
                withNumbers(DENTAL, "age", row -> row == 6 ? Double.POSITIVE_INFINITY : AGE.get(row)),
                "row 7",
                "\"age\" is Infinity",
                "Correct");
        refused("distance ~ log(age - 8) + (1 | child)", DENTAL, "log(age - 8)", "row 1", "\"age\" is 8");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -2})
    void weightsThatAreNotPositive(int weight) {
        refused(
                Specification.parse(MODEL).withWeights("w"),
                withNumbers(DENTAL, "w", row -> row == 9 ? weight : 1),
                "\"w\" is " + weight + " in row 10",
                "must be positive");
    }

    @ParameterizedTest
    @ValueSource(strings = {"age", "distance"})
    void aStrayTextAmongNumbers(String column) {
        refused(
                MODEL,
                withTexts(
                        DENTAL,
                        column,
                        row -> row == 20 ? "1O" : DENTAL.column(column).text(row)),
                "\"" + column + "\"",
                "row 21",
                "\"1O\"");
    }

    @Test
    void aMissingColumn() {
        refused("distance ~ agee + (1 | child)", DENTAL, "no column \"agee\"", "\"age\"");
    }

    @Test
    void twoRowsForOneOccasion() {
        refused(
                "distance ~ age + ar1(age | child)",
                withNumbers(DENTAL, "age", row -> row == 5 ? 8 : AGE.get(row)),
                DENTAL.column("child").text(5),
                "row 5 and row 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cs", "us"})
    void aRandomInterceptThatTheErrorsAlreadyDescribe(String structure) {
        refused(
                "distance ~ age + (1 | child) + " + structure + "(age | child)",
                DENTAL,
                "var(Intercept) of child",
                "Keep one of the two");
    }

    /** The value is that of nlme 3.1-162, with corCompSymm and varIdent. */
    @Test
    void unequalVariancesTellEqualCorrelationFromARandomIntercept() {
        Fit fit = Studies.fit("distance ~ sex * age + (1 | child) + csh(age | child)", DENTAL);

        assertThat(fit.logLikelihood()).isCloseTo(-215.8467, within(1e-4));
    }

    @Test
    void moreOccasionsThanSubjects() {
        refused("distance ~ age + us(age | child)", where(DENTAL, row -> row < 16), "4 occasions of \"age\"", "ar1h");
    }

    @Test
    void anErrorStructureBesideCrossedFactors() {
        refused(
                "distance ~ 1 + (1 | child) + (1 | age) + ar1(age | child)",
                DENTAL,
                "\"age\" and \"child\" are crossed");
    }

    @Test
    void aSubjectThatIsAlsoAPredictor() {
        refused("distance ~ age + child + (1 | child)", DENTAL, "already give each \"child\" its own");
    }

    @Test
    void aSubjectThatIsAlsoWhatVaries() {
        refused("y ~ time + (id | id) + ind(1 | id, by = arm)", Studies.of(16, 1), "cannot tell apart");
    }

    @Test
    void aGroupThatChangesWithinASubject() {
        refused("distance ~ age + (1 | child, by = age)", DENTAL, "\"age\" changes within child");
    }

    @Test
    void sizesBeyondTheLimitsNameTheColumn() {
        Table large = Studies.of(2000, 1);
        refused("y ~ id + time", large, "\"id\" has 2000 categories", "make it the subject");
        refused("y ~ factor(x) + (1 | id)", large, "\"x\"", "limit");
        refused("y ~ site * region", large, "\"region\"", "more than 500 coefficients");
        refused("y ~ time + (region | id)", large, "\"region\"", "limit is 30");
        refused("y ~ time + us(day | id)", large, "\"day\"", "limit for us is 100");
        refused("y ~ time + (1 | id, by = region)", large, "\"region\" has 250 groups");
        refused("y ~ time + cs(day | arm)", large, "limit is 1000");
    }
}
