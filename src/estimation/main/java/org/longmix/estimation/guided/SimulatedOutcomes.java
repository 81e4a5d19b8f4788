package org.longmix.estimation.guided;

import java.util.Locale;
import java.util.Random;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Artificial two-arm trials whose responses are no measurements, to practise on. They are the same on every call. */
public final class SimulatedOutcomes {
    private static final int THETA = 4;

    private SimulatedOutcomes() {}

    /** Each month multiplies a patient's odds of infection by exp(−0.2) under the control, and by exp(−0.5) if treated. */
    public static Table infections() {
        Random random = new Random(1993);
        TableBuilder rows = Schema.of(
                        Field.text("patient"), Field.text("arm"), Field.integer("month"), Field.text("outcome"))
                .builder();
        for (int patient = 1; patient <= 200; patient++) {
            boolean treated = patient % 2 == 0;
            double level = 1 + 1.5 * random.nextGaussian();
            for (int month = 0; month <= 8; month += 2) {
                double odds = StrictMath.exp(level - (treated ? 0.5 : 0.2) * month);
                rows.add(
                        label(patient),
                        arm(treated),
                        month,
                        random.nextDouble() < odds / (1 + odds) ? "Infected" : "Clear");
            }
        }
        return rows.build();
    }

    /** Negative binomial counts over 14 to 42 days. Each month multiplies a treated patient's rate by exp(−0.15). */
    public static Table seizures() {
        Random random = new Random(1990);
        TableBuilder rows = Schema.of(
                        Field.text("patient"),
                        Field.text("arm"),
                        Field.integer("month"),
                        Field.integer("diary length"),
                        Field.integer("seizures"))
                .builder();
        for (int patient = 1; patient <= 120; patient++) {
            boolean treated = patient % 2 == 0;
            double level = -1.5 + 0.6 * random.nextGaussian();
            for (int month = 0; month <= 6; month += 2) {
                int days = 14 + random.nextInt(29);
                double gamma = 0;
                for (int part = 0; part < THETA; part++) {
                    gamma += exponential(random) / THETA;
                }
                double mean = days * gamma * StrictMath.exp(level - (treated ? 0.15 * month : 0));
                rows.add(label(patient), arm(treated), month, days, poisson(mean, random));
            }
        }
        return rows.build();
    }

    private static int poisson(double mean, Random random) {
        int arrivals = 0;
        for (double time = exponential(random); time < mean; time += exponential(random)) {
            arrivals++;
        }
        return arrivals;
    }

    private static double exponential(Random random) {
        return -StrictMath.log(1 - random.nextDouble());
    }

    private static String label(int patient) {
        return String.format(Locale.ROOT, "P%03d", patient);
    }

    private static String arm(boolean treated) {
        return treated ? "Treatment" : "Control";
    }
}
