package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.longmix.estimation.Progress;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.testing.Studies;

/** Seeded trials with a row for every subject at every visit. Arm A is the control. */
final class Trials {
    static final int VISITS = 4;
    static final String MODEL = "y ~ base * visit + arm * visit + us(visit | id)";
    static final SensitivityOptions OPTIONS = SensitivityOptions.of("arm");

    private static final Schema SCHEMA = Schema.of(
            Field.text("id"),
            Field.text("arm"),
            Field.text("visit"),
            Field.number("t"),
            Field.number("base"),
            Field.text("why"),
            Field.number("y"));

    private Trials() {}

    /**
     * Subjects leave more often after a high response.
     *
     * @param effect what each further arm gains by each visit
     * @param gaps the chance of missing any visit
     */
    static Table of(int subjects, int arms, double effect, double gaps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TableBuilder table = SCHEMA.builder();
        for (int i = 0; i < subjects; i++) {
            int arm = i % arms;
            double base = random.nextGaussian();
            double level = random.nextGaussian();
            double error = random.nextGaussian();
            boolean gone = false;
            for (int t = 0; t < VISITS; t++) {
                error = 0.5 * error + random.nextGaussian();
                double y = 0.5 * base + level + effect * arm * (t + 1) + error;
                boolean missed = gone || random.nextDouble() < gaps;
                table.add(
                        "S" + i,
                        "ABC".substring(arm, arm + 1),
                        "V" + t,
                        t,
                        base,
                        Arrays.asList("moved", "side effect", "CIR", "copy reference", null)
                                .get(i % 5),
                        missed ? Double.NaN : y);
                gone |= random.nextDouble() < 1 / (1 + Math.exp(2.1 - 0.4 * (level + error)));
            }
        }
        return table.build();
    }

    static Sensitivity analyse(String formula, Table table, SensitivityOptions options) {
        return Sensitivity.of(Studies.fit(formula, table), options, Progress.NONE);
    }

    static Sensitivity analyse(Table table) {
        return analyse(MODEL, table, OPTIONS);
    }

    static Table rows(Table table, String column, String text) {
        return table.where(row -> table.column(column).text(row).equals(text));
    }
}
