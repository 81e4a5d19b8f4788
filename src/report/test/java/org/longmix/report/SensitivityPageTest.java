package org.longmix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.sensitivity.Imputation;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.sensitivity.SensitivityOptions;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

class SensitivityPageTest extends BrowserTest {
    private static final String[] ARMS = {"A", "B", "C<b>"};

    private static String page(int leavers, SensitivityOptions options) {
        Random random = new Random(2);
        TableBuilder rows = Schema.of(Field.text("id"), Field.text("arm"), Field.number("week"), Field.number("y"))
                .builder();
        for (int id = 0; id < 36; id++) {
            double level = random.nextGaussian();
            for (int week = 1; week <= (id < leavers ? 2 : 3); week++) {
                rows.add("S" + id, ARMS[id % 3], week, level + id % 3 * week + random.nextGaussian());
            }
        }
        Table table = rows.build();
        return Reports.sensitivity(
                Sensitivity.of(Examples.fit("y ~ arm * week + (1 | id)", table).model(), table, options, Progress.NONE),
                Door.NEUTRAL);
    }

    @Test
    void opensWithTheConclusionAndDrawsATippingPointForEachArm() throws IOException {
        Browser page = Browser.open("sensitivity", page(9, SensitivityOptions.of("arm")));

        assertThat(page.text(".findings li")).startsWith("The conclusion");
        assertThat(page.text(".findings")).contains("9 subjects left").doesNotContain("Jump to reference:");
        assertThat(page.text(".figures-at-a-glance")).contains("Jackknife");
        assertThat(page.text("body")).contains("Jump to reference:").doesNotContain("jump-to-reference");
        assertThat(page.figures())
                .containsExactly(
                        "Difference from A at each visit",
                        "Where the conclusion on B - A changes",
                        "Where the conclusion on C<b> - A changes",
                        "Share of each arm that had left");
    }

    @Test
    void withoutDropoutItSaysSoAndHasNoTippingPoint() {
        SensitivityOptions multiple =
                SensitivityOptions.of("arm").withImputation(Imputation.MULTIPLE).withImputations(3);

        assertThat(page(0, multiple))
                .contains("Nobody left", "<dd>Rubin")
                .doesNotContain("Tipping point", "Share of each arm");
    }
}
