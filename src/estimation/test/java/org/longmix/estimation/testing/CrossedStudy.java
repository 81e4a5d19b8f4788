package org.longmix.estimation.testing;

import java.util.List;
import java.util.Random;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Seeded tables of subjects in sites, with gaps, whose every visit one of several raters sees. */
public final class CrossedStudy {
    /** Their random parts. */
    public static final List<String> MODELS = List.of(
            "(1 | id) + (1 | rater)",
            "(t | id) + (1 | rater)",
            "(1 | site) + (t || id) + (t | rater)",
            "(t | id, by = arm) + (1 | rater, by = team)",
            "(1 | id) + (1 | rater) + (1 | form) + (1 | id:rater)",
            "(t + x | id) + (0 + x | rater) + (1 | form)");

    private static final Schema SCHEMA = Schema.of(
            Field.text("site"),
            Field.text("id"),
            Field.text("arm"),
            Field.text("rater"),
            Field.text("team"),
            Field.text("form"),
            Field.number("t"),
            Field.number("x"),
            Field.number("w"),
            Field.number("y"),
            Field.number("event"),
            Field.number("count"),
            Field.number("grade"));

    private CrossedStudy() {}

    public static Specification model(String response, String random) {
        return Specification.parse(response + " ~ arm + t + x + " + random);
    }

    /** @param weak whether each standard deviation may be anything down to zero, which makes for singular fits */
    public static Table draw(int seed, int subjects, int raters, boolean weak) {
        Random random = SmallStudy.random(seed);
        double[] spreads = new double[8];
        for (int i = 0; i < spreads.length; i++) {
            spreads[i] = weak ? new double[] {0, 0.3, 1, 3}[random.nextInt(4)] : 1.2;
        }
        double[][] ofSite = effects(random, 4);
        double[][] ofRater = effects(random, raters);
        double[][] ofForm = effects(random, 5);
        double[][] ofSubject = effects(random, subjects);
        TableBuilder rows = SCHEMA.builder();
        for (int i = 0; i < subjects; i++) {
            double[][] ofPair = effects(random, raters);
            for (int t = 0; t < 7; t++) {
                int rater = random.nextInt(raters);
                int form = random.nextInt(5);
                double x = random.nextGaussian();
                double weight = 0.5 + random.nextInt(3);
                double mean = spreads[0] * ofSite[i % 4][0]
                        + spreads[1] * ofSubject[i][0]
                        + 0.4 * spreads[2] * ofSubject[i][1] * t
                        + 0.7 * x * (spreads[3] * ofSubject[i][2] + spreads[4] * ofRater[rater][2])
                        + spreads[5] * (ofRater[rater][0] + 0.3 * ofRater[rater][1] * t)
                        + spreads[6] * ofForm[form][0]
                        + spreads[7] * ofPair[rater][0];
                double y = mean + random.nextGaussian();
                double noisy = 0.4 * mean + random.nextGaussian();
                if (t == 0 || random.nextDouble() > 0.2) {
                    rows.add(
                            "C" + i % 4,
                            "S" + i,
                            i % 3 == 0 ? "A" : "B",
                            "R" + rater,
                            "T" + rater % 2,
                            "F" + form,
                            t,
                            x,
                            weight,
                            10 + t + y,
                            noisy > 0 ? 1 : 0,
                            Math.floor(Math.exp(1 + 0.6 * noisy)),
                            Math.max(0, Math.min(3, Math.floor(noisy + 2))));
                }
            }
        }
        return rows.build();
    }

    private static double[][] effects(Random random, int units) {
        double[][] effects = new double[units][];
        for (int unit = 0; unit < units; unit++) {
            effects[unit] = new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        }
        return effects;
    }
}
