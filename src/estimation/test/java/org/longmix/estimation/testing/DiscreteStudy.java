package org.longmix.estimation.testing;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/**
 * Seeded responses of any family, with the columns id, t, arm, x, rater, n and y.
 *
 * @param extra the variance of a further effect of each row
 * @param zeros the share of rows that are zero whatever the model says
 * @param bend the coefficient of the squared time
 */
public record DiscreteStudy(
        Family family, int subjects, int visits, double level, double extra, double zeros, double bend) {
    public static DiscreteStudy of(Family family, int subjects, int visits) {
        return new DiscreteStudy(family, subjects, visits, family.isCount() ? 1 : 0, 0, 0, 0);
    }

    public Specification model(String formula) {
        return Specification.parse(formula).withFamily(family).withTime("t");
    }

    public Fit fit(String formula, long seed) {
        return Fit.of(model(formula), table(seed), FitOptions.DEFAULT, Progress.NONE);
    }

    public Table table(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TableBuilder table = Schema.of(
                        Field.text("id"),
                        Field.number("t"),
                        Field.text("arm"),
                        Field.number("x"),
                        Field.text("rater"),
                        Field.number("n"),
                        Field.number("y"))
                .builder();
        double[] raters = DoubleStream.generate(random::nextGaussian).limit(6).toArray();
        for (int subject = 0; subject < subjects; subject++) {
            double effect = 0.8 * random.nextGaussian();
            for (int visit = 0; visit < visits; visit++) {
                double t = 2.0 * visit / (visits - 1) - 1;
                int rater = random.nextInt(raters.length);
                double eta = level
                        + effect
                        + 0.4 * t
                        + bend * t * t
                        + 0.5 * (subject % 2)
                        + Math.sqrt(extra) * random.nextGaussian();
                double y = family == Family.GAUSSIAN
                        ? eta + raters[rater] + random.nextGaussian()
                        : Distribution.of(family, family == Family.ORDINAL ? new double[] {0, 0} : new double[] {0.6})
                                .quantile(random.nextDouble(), 1, eta);
                table.add(
                        "s" + subject,
                        (double) visit,
                        subject % 2 == 0 ? "A" : "B",
                        random.nextGaussian(),
                        "r" + rater,
                        1.0 + random.nextInt(3),
                        random.nextDouble() < zeros ? 0 : y);
            }
        }
        return table.build();
    }

    public static Table reversed(Table table) {
        return table.select(IntStream.range(0, table.rowCount())
                .map(row -> table.rowCount() - 1 - row)
                .toArray());
    }
}
