package org.longmix.estimation.family;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Grades, with logit P(y ≤ k) = cut(k) − η. The cuts add up to 0, and η keeps its intercept, so that it is the mean of the
 * latent scale as in any other model. The shape is the logarithms of the gaps between the cuts.
 *
 * <p>A grade's probability is P(below its upper cut) × P(above its lower cut) × a factor that is free of η.
 */
public final class Ordinal implements Distribution {
    private static final Binomial SIDE = new Binomial();

    private final double[] gaps;
    private final double[] cuts;

    public Ordinal(double[] shape) {
        gaps = Arrays.stream(shape).map(Math::exp).toArray();
        cuts = new double[shape.length + 1];
        for (int k = 0; k < cuts.length; k++) {
            for (int gap = 0; gap < gaps.length; gap++) {
                cuts[k] += cutByShape(k, gap);
            }
        }
    }

    static double[] startingShape(int grades, double[] response) {
        double[] upTo = new double[grades];
        Arrays.stream(response).forEach(y -> upTo[(int) y]++);
        Arrays.parallelPrefix(upTo, Double::sum);
        IntToDoubleFunction cut = k -> Math.log(upTo[k] / (response.length - upTo[k]));
        return IntStream.range(0, grades - 2)
                .mapToDouble(k -> Math.log(1.3 * (cut.applyAsDouble(k + 1) - cut.applyAsDouble(k))))
                .toArray();
    }

    /** The one above grade k. */
    public double cut(int k) {
        return cuts[k];
    }

    public double cutByShape(int k, int gap) {
        return gaps[gap] * ((k > gap ? 1 : 0) - (gaps.length - gap) / (gaps.length + 1.0));
    }

    @Override
    public void derivatives(double y, double trials, double eta, double[] into) {
        int grade = (int) y;
        if (grade == cuts.length) {
            SIDE.derivatives(1, 1, eta - cuts[grade - 1], into);
            return;
        }
        SIDE.derivatives(0, 1, eta - cuts[grade], into);
        if (grade > 0) {
            double first = into[0];
            double second = into[1];
            double third = into[2];
            SIDE.derivatives(1, 1, eta - cuts[grade - 1], into);
            into[0] += first;
            into[1] += second;
            into[2] += third;
        }
    }

    @Override
    public double logDensity(double y, double trials, double eta, double[] into) {
        int grade = (int) y;
        into[0] = 0;
        double value = grade < cuts.length ? SIDE.logDensity(0, 1, eta - cuts[grade], into) : 0;
        if (grade > 0) {
            double first = into[0];
            value += SIDE.logDensity(1, 1, eta - cuts[grade - 1], into);
            into[0] += first;
        }
        return value;
    }

    @Override
    public double constant(double y, double trials, double weight, double[] byShape) {
        int gap = (int) y - 1;
        if (gap < 0 || gap == gaps.length) {
            return 0;
        }
        if (weight != 0) {
            byShape[gap] += weight * gaps[gap] / Math.expm1(gaps[gap]);
        }
        return Math.log(-Math.expm1(-gaps[gap]));
    }

    @Override
    public void addByShape(double y, double eta, double ofValue, double ofFirst, double ofSecond, double[] byShape) {
        int grade = (int) y;
        for (int k = Math.max(0, grade - 1); k <= Math.min(grade, gaps.length); k++) {
            double above = Binomial.logistic(eta - cuts[k]);
            double byCut = ofValue * (above - (k < grade ? 1 : 0))
                    + above * (1 - above) * (ofFirst + ofSecond * (1 - 2 * above));
            for (int gap = 0; gap < gaps.length; gap++) {
                byShape[gap] += byCut * cutByShape(k, gap);
            }
        }
    }

    @Override
    public boolean isExtreme(double y, double trials, boolean upwards) {
        return y == (upwards ? cuts.length : 0);
    }

    @Override
    public double guess(double y, double trials) {
        int grade = (int) y;
        return grade == 0
                ? cuts[0] - 1.5
                : grade == cuts.length ? cuts[grade - 1] + 1.5 : (cuts[grade - 1] + cuts[grade]) / 2;
    }

    @Override
    public double mean(double eta) {
        return Arrays.stream(cuts).map(cut -> Binomial.logistic(eta - cut)).sum();
    }

    @Override
    public double variance(double trials, double eta) {
        double square = IntStream.range(0, cuts.length)
                .mapToDouble(k -> (2 * k + 1) * Binomial.logistic(eta - cuts[k]))
                .sum();
        return Math.max(0, square - mean(eta) * mean(eta));
    }

    @Override
    public double cumulative(double y, double trials, double eta) {
        return y < 0 ? 0 : y >= cuts.length ? 1 : Binomial.logistic(cuts[(int) y] - eta);
    }
}
