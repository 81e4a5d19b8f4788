package org.longmix.estimation.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.CrossingFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.testing.CrossedStudy;

class CrossingTest {
    private static final Table TABLE = CrossedStudy.draw(1, 15, 6, false);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "(1 | id) + (1 | site); site id; 0; id",
                "(1 | id) + (1 | rater) + (1 | site); rater site id; 1; id",
                "(1 | id) + (t | rater) + (1 | team); team rater id; 2; id",
                "(1 | id:rater) + (1 | id) + (1 | rater); rater id id:rater; 1; id",
                "(1 | form) + (1 | rater); form rater; 1; rater",
                "(t | form) + (1 | rater); rater form; 1; form",
                "(1 | form) + (1 | t); t form; 1; form",
                "(1 | form) + (1 | rater) + (1 | form:rater); form rater form:rater; 1; rater",
                "(1 | rater) + (1 | id) + (0 + t | rater); rater id; 1; id"
            })
    void theFactorsThatCrossTheSubjectsComeFirst(String random, String levels, int crossed, String subject) {
        ModelFrame frame = ModelFrame.of(CrossedStudy.model("y", random), TABLE, Progress.NONE);
        assertThat(frame.terms().levels()).extracting(Level::name).containsExactly(levels.split(" ", -1));
        assertThat(frame.terms().crossed()).isEqualTo(crossed);
        assertThat(frame.terms().subject()).containsExactly(subject);
        assertThat(IntStream.range(0, crossed)).allMatch(level -> frame.layout().units(level) == 1);
        assertThat(frame.warnings(column -> false)).noneMatch(CrossingFinding.class::isInstance);
    }

    @Test
    void patientsNumberedAfreshAtEachSiteAreDoubted() {
        assertThat(warnings(0))
                .singleElement()
                .extracting(Finding::text)
                .asString()
                .contains("(1 | site / patient)");
    }

    @Test
    void patientsWhoMoveFromSiteToSiteAreNot() {
        assertThat(warnings(4)).isEmpty();
    }

    private static List<Finding> warnings(int weeksBetweenSites) {
        TableBuilder rows = Schema.of(
                        Field.text("site"), Field.text("patient"), Field.number("week"), Field.number("y"))
                .builder();
        for (int row = 0; row < 60; row++) {
            int site = row / 20;
            rows.add("C" + site, "P" + row / 4 % 5, row % 4 + weeksBetweenSites * site, Math.sin(row));
        }
        return ModelFrame.of(Specification.parse("y ~ week + (1 | site) + (1 | patient)"), rows.build(), Progress.NONE)
                .warnings(column -> false);
    }
}
