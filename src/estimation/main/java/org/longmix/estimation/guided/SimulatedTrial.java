package org.longmix.estimation.guided;

import java.util.Locale;
import java.util.Random;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/**
 * An artificial two-arm trial to practise on, the same on every call. Against the control, the treatment lowers a
 * symptom score by 1, 2, 3 and 4 points at the four visits. Patients who scored high are likelier to miss all later
 * visits, so scores are missing at random but not completely so.
 */
public final class SimulatedTrial {
    public static final Schema SCHEMA = Schema.of(
            Field.text("patient"),
            Field.text("arm"),
            Field.number("baseline"),
            Field.text("visit"),
            Field.number("score"));

    private static final int PATIENTS = 200;
    private static final int[] WEEKS = {2, 4, 8, 12};
    private static final double CORRELATION = 0.7;

    private SimulatedTrial() {}

    public static Table table() {
        // The algorithm of java.util.Random is fixed by its specification.
        Random random = new Random(1985);
        TableBuilder rows = SCHEMA.builder();
        for (int patient = 1; patient <= PATIENTS; patient++) {
            String label = String.format(Locale.ROOT, "P%03d", patient);
            boolean treated = patient % 2 == 0;
            double baseline = rounded(25 + 4 * random.nextGaussian());
            double error = random.nextGaussian();
            boolean present = true;
            for (int visit = 0; visit < WEEKS.length; visit++) {
                double mean = 8 + 0.6 * baseline - visit - (treated ? visit + 1 : 0);
                double score = rounded(mean + (3 + 0.5 * visit) * error);
                rows.add(
                        label,
                        treated ? "Treatment" : "Control",
                        baseline,
                        "Week " + WEEKS[visit],
                        present ? score : Double.NaN);
                present &= random.nextDouble() > 1 / (1 + StrictMath.exp(0.35 * (29 - score)));
                error = CORRELATION * error + Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
            }
        }
        return rows.build();
    }

    private static double rounded(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
