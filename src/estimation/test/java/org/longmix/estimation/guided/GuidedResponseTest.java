package org.longmix.estimation.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.explore.Exploration;
import org.longmix.estimation.explore.ExploreOptions;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.PlainWords;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

class GuidedResponseTest {
    private static final Table INFECTIONS = SimulatedOutcomes.infections();
    private static final Specification BARE = Specification.parse("outcome ~ month + (1 | patient)");
    private static final List<String> VALUES = List.of("Clear", "Infected");

    private static Column labels(String name, List<String> cells) {
        TextColumn.Builder column = new TextColumn.Builder(name);
        cells.forEach(column::add);
        return column.build();
    }

    private static ResponseKind fromBounds(String name, ColumnType type, double... bounds) {
        return ResponseKind.guessFromDomain(NumberColumn.of(name, type, bounds));
    }

    private static GuidedResponse event(String value) {
        return new GuidedResponse(ResponseKind.YES_OR_NO, value, List.of(), "left over", "left over");
    }

    @Test
    void theKindIsGuessedFromNameTypeAndRange() {
        assertThat(fromBounds("y", ColumnType.INTEGER, 0, 1)).isEqualTo(ResponseKind.YES_OR_NO);
        assertThat(fromBounds("share", ColumnType.NUMBER, 0, 1)).isEqualTo(ResponseKind.MEASUREMENT);
        assertThat(fromBounds("y", ColumnType.INTEGER, 1, 4)).isEqualTo(ResponseKind.GRADES);
        assertThat(fromBounds("falls", ColumnType.INTEGER, 0, 4)).isEqualTo(ResponseKind.OVERDISPERSED_COUNT);
        assertThat(fromBounds("score", ColumnType.INTEGER, 0, 52)).isEqualTo(ResponseKind.MEASUREMENT);
        assertThat(fromBounds("cell count", ColumnType.INTEGER, 150, 900)).isEqualTo(ResponseKind.MEASUREMENT);
        assertThat(ResponseKind.guessFromDomain(labels("outcome", List.of()))).isEqualTo(ResponseKind.YES_OR_NO);
        assertThat(fromBounds("y", ColumnType.INTEGER)).isEqualTo(ResponseKind.MEASUREMENT);
        assertThat(ResponseKind.guessFromDomain(labels("y", VALUES))).isEqualTo(ResponseKind.YES_OR_NO);
        assertThat(ResponseKind.guessFromDomain(labels("y", List.of("mild", "none", "severe"))))
                .isEqualTo(ResponseKind.GRADES);
        assertThat(ResponseKind.guessFromDomain(labels("y", List.of("1.5", "2", "n.d."))))
                .isEqualTo(ResponseKind.MEASUREMENT);
    }

    @Test
    void theOtherEventTurnsTheCoefficientsRound() {
        double[] slopes = VALUES.stream()
                .map(value -> event(value).applyTo(BARE, VALUES))
                .map(model -> Analysis.of(
                        Fit.of(model, INFECTIONS, FitOptions.DEFAULT, Progress.NONE),
                        DfMethod.SATTERTHWAITE,
                        0.95,
                        Progress.NONE))
                .mapToDouble(analysis ->
                        analysis.model().fixedEffects().numbers("Estimate").get(1))
                .toArray();

        assertThat(slopes[1]).isNegative().isCloseTo(-slopes[0], within(1e-5));
        assertThat(PlainWords.of(event("Clear").applyTo(BARE, VALUES)))
                .containsExactly(
                        "The response outcome is yes or no, and the event is \"Clear\".",
                        "The chance of the event depends on month.",
                        "Each patient has its own level.",
                        "Beyond that, the outcomes are independent.");
        assertThat(PlainWords.of(GuidedResponse.withOrderShown(BARE.withFamily(Family.BINOMIAL), INFECTIONS))
                        .get(0))
                .endsWith("the event is \"Infected\".");
    }

    @Test
    void incompleteChoicesSayWhatToSelect() {
        assertThatThrownBy(() -> Fit.of(BARE, INFECTIONS, FitOptions.DEFAULT, Progress.NONE))
                .hasMessageContaining("Set the kind of response to yes or no");
        assertThatThrownBy(() -> event("Yes").applyTo(BARE, VALUES))
                .hasMessageContaining("\"Yes\", but \"outcome\" holds");
        assertThatThrownBy(() -> new GuidedResponse(ResponseKind.EVENTS_OF_TRIALS, null, List.of(), null, null)
                        .applyTo(BARE, List.of()))
                .hasMessageContaining("Select the column with the number of trials");
        assertThatThrownBy(() -> new GuidedResponse(ResponseKind.COUNT, null, List.of(), null, "days")
                        .applyTo(Specification.parse("y ~ t + offset(log(area)) + (1 | id)"), List.of()))
                .hasMessageContaining("has an offset already");
    }

    private static Exploration explored(Table table, String response) {
        return Exploration.of(
                ExploreOptions.of(response, "patient", "month"),
                table.select(IntStream.range(0, 200).toArray()),
                Progress.NONE);
    }

    @Test
    void theExplorerSuggestsTheKindOfResponse() {
        Table seizures = SimulatedOutcomes.seizures();
        NumberColumn counts = seizures.numbers("seizures");
        List<String> scale = List.of("none", "mild", "severe");
        Table graded = seizures.with(labels(
                "state",
                IntStream.range(0, counts.size())
                        .mapToObj(row -> scale.get((int) Math.min(2, counts.get(row) / 3)))
                        .toList()));

        Exploration binary = explored(INFECTIONS, "outcome");
        assertThat(binary.suggestion().orElseThrow().family()).isEqualTo(Family.BINOMIAL);
        assertThat(binary.cautions()).extracting(Finding::kind).containsExactly("ResponseAsShare");
        assertThat(binary.conclusions()).extracting(Finding::kind).doesNotContain("OfSuggestion");
        assertThat(explored(seizures.with(counts.renamed("y")), "y")
                        .suggestion()
                        .orElseThrow()
                        .family())
                .isEqualTo(Family.NEGATIVE_BINOMIAL);
        Exploration grades = explored(graded, "state");
        assertThat(grades.suggestion().orElseThrow().family()).isEqualTo(Family.ORDINAL);
        assertThat(grades.cautions().get(0).text()).contains("\"none\", \"mild\"", "as 1 to 3");
    }

    @Test
    void gradesOfUnknownOrderAreDescribedAndNotModelled() {
        Table table = INFECTIONS.with(labels(
                "state",
                IntStream.range(0, INFECTIONS.rowCount())
                        .mapToObj(row -> List.of("red", "amber", "green").get(row * row % 7 % 3))
                        .toList()));

        Exploration unknown = explored(table, "state");
        assertThat(unknown.suggestion()).isEmpty();
        assertThat(unknown.cautions().get(0).text()).contains("only alphabetical");
    }
}
