package org.longmix.estimation.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

class FutureRowsTest {
    private static final Table DENTAL = ExampleData.DENTAL.table();
    private static final NumberColumn AGE = DENTAL.numbers("age");

    /** The first child up to age 10, and the second complete. */
    private static final int[] TWO_CHILDREN = {1, 0, 4, 5, 6, 7};

    private static FutureRows.Extended extend(FutureRows future, String formula, Table table) {
        return future.appendTo(
                table.select(TWO_CHILDREN), Studies.fit(formula, table).parameters());
    }

    private static List<String> added(FutureRows.Extended extended, String column) {
        return Studies.texts(extended.table(), column)
                .subList(TWO_CHILDREN.length, extended.table().rowCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(age | child)", "ar1(age | child)", "car1(age | child)"})
    void eachSubjectContinuesFromItsLastMeasurement(String covariance) {
        Table table = Studies.withNumbers(DENTAL, "note", row -> row);
        FutureRows.Extended extended = extend(FutureRows.next(3, 0), "distance ~ sex * age + " + covariance, table);
        assertThat(added(extended, "age")).containsExactly("12", "14", "16", "16", "18", "20");
        assertThat(added(extended, "sex")).containsOnly(DENTAL.column("sex").text(0));
        assertThat(added(extended, "distance")).containsOnly("");
        assertThat(added(extended, "note")).containsOnly("");
        assertThat(extended.warnings()).isEmpty();
        Table predicted = Predictor.of(Studies.fit("distance ~ sex * age + " + covariance, table)
                        .parameters())
                .predict(extended.table(), PredictOptions.DEFAULT, Progress.NONE);
        assertThat(Studies.texts(predicted, Predictor.BASIS).subList(6, 12)).containsOnly("own rows");
    }

    @Test
    void chosenTimesAreAddedWhereTheyAreLacking() {
        Table table = DENTAL.with(NumberColumn.of("age", ColumnType.INTEGER, AGE.toArray()));
        FutureRows.Extended extended =
                extend(FutureRows.at(List.of("14", "15.5")), "distance ~ age + (1 | child)", table);
        assertThat(added(extended, "age")).containsExactly("14", "15.5", "15.5");
        assertThat(extended.table().column("age").type()).isEqualTo(ColumnType.NUMBER);
    }

    @Test
    void labelsFollowTheFittedOccasionsAndThenEnd() {
        Table table = Studies.withTexts(DENTAL, "age", row -> "Week " + AGE.text(row));
        FutureRows.Extended extended = extend(FutureRows.next(2, 0), "distance ~ age + us(age | child)", table);
        assertThat(added(extended, "age")).containsExactly("Week 12", "Week 14");
        assertThat(extended.warnings()).singleElement().asString().startsWith("1 of 2 subjects");
        assertThatThrownBy(() -> extend(FutureRows.at(List.of("Week 16")), "distance ~ age + us(age | child)", table))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"Week 16\"", "\"Week 14\"");
    }

    @Test
    void datesStepInDays() {
        Table table = DENTAL.with(NumberColumn.of("age", ColumnType.DATE, AGE.toArray()));
        assertThat(added(extend(FutureRows.next(1, 7), "distance ~ age + (1 | child)", table), "age"))
                .containsExactly("1970-01-18", "1970-01-22");
        assertThat(added(extend(FutureRows.at(List.of("1970-02-01")), "distance ~ age + (1 | child)", table), "age"))
                .containsExactly("1970-02-01", "1970-02-01");
    }

    @Test
    void aChangingPredictorIsCarriedForwardWithAWarning() {
        FutureRows.Extended extended = extend(
                FutureRows.next(1, 0),
                "distance ~ age + dose + (1 | child)",
                Studies.withNumbers(DENTAL, "dose", row -> row % 5));
        assertThat(added(extended, "dose")).containsExactly("1", "2");
        assertThat(extended.warnings()).singleElement().asString().contains("\"dose\"");
    }
}
