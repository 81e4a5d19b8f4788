package org.longmix.estimation.testing;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/**
 * Seeded studies of each family, drawn without Longmix's own distributions: two arms, visits at t = 0, 1, ..., and
 * η = intercept + 0.5 arm − 0.2 t + the subject's effects. The columns are id, arm, t, n (trials or exposure) and y.
 *
 * @param trials whether a binomial response has several, or a count an exposure
 */
public record OutcomeStudy(
        Family family, int subjects, int visits, double levelSd, double slopeSd, double gaps, boolean trials) {
    public static final double ARM = 0.5;
    public static final double TREND = -0.2;
    public static final double THETA = 3;
    private static final double[] CUTS = {-1.2, 0.1, 1.3};

    public Specification specification(String random) {
        return Specification.parse("y ~ arm + t" + (trials && family.isCount() ? " + offset(log(n))" : "") + random)
                .withFamily(family)
                .withTrials(trials && family == Family.BINOMIAL ? "n" : null);
    }

    public Specification specification() {
        return specification(slopeSd > 0 ? " + (t | id)" : " + (1 | id)");
    }

    public Table draw(int seed) {
        Random random = SmallStudy.random(seed);
        TableBuilder rows = Schema.of(
                        Field.text("id"), Field.text("arm"), Field.number("t"), Field.number("n"), Field.number("y"))
                .builder();
        for (int i = 0; i < subjects; i++) {
            double level = (family.isCount() ? 1 : 0.2) + ARM * (i % 2) + levelSd * random.nextGaussian();
            double slope = TREND + slopeSd * random.nextGaussian();
            for (int t = 0; t < visits; t++) {
                int n = trials ? 1 + random.nextInt(6) : 1;
                double y = response(level + slope * t, n, random);
                if (t == 0 || random.nextDouble() >= gaps) {
                    rows.add("S" + i, i % 2 == 0 ? "A" : "B", (double) t, (double) n, y);
                }
            }
        }
        return rows.build();
    }

    private double response(double eta, int n, Random random) {
        var generator = RandomGeneratorFactory.createRandomGenerator(random);
        if (family.isCount()) {
            double frailty = family == Family.POISSON ? 1 : new GammaDistribution(generator, THETA, 1 / THETA).sample();
            return new PoissonDistribution(generator, n * Math.exp(eta) * frailty, 1e-12, 1_000_000).sample();
        }
        double sum = 0;
        for (int trial = 0; trial < (family == Family.BINOMIAL ? n : 1); trial++) {
            double uniform = random.nextDouble();
            double latent = eta + Math.log(uniform / (1 - uniform));
            sum += family == Family.BINOMIAL
                    ? (latent > 0 ? 1 : 0)
                    : Arrays.stream(CUTS).filter(cut -> latent > cut).count();
        }
        return sum;
    }
}
