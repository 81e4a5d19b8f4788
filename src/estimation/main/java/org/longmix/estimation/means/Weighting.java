package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.grid.Setting;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * A named, weighted sum of some means: one row of C, or one column of U, in the hypothesis CBU = 0.
 *
 * @param members the places of the means that have a weight
 */
record Weighting(String label, int[] members, double[] weights, Kind kind) {
    /** What the sum is, which decides whether it has a ratio and an effect size. */
    enum Kind {
        AVERAGE,
        DIFFERENCE,
        OTHER;

        static Kind of(OwnContrast contrast) {
            double rounding =
                    1e-9 * contrast.weights().stream().mapToDouble(Math::abs).sum();
            if (Math.abs(contrast.sum()) <= rounding) {
                return DIFFERENCE;
            }
            return Math.abs(contrast.sum() - 1) <= rounding ? AVERAGE : OTHER;
        }

        /** The kind of such a sum of sums of another kind. */
        Kind over(Kind inner) {
            return this == OTHER || inner == OTHER ? OTHER : this == AVERAGE ? inner : DIFFERENCE;
        }
    }

    private static final List<String> TRENDS = List.of("Linear", "Quadratic", "Cubic", "Quartic");
    private static final Pattern NUMBERED = Pattern.compile("([^\\d]*?)((?:(?<=\\s)-)?\\d+(?:\\.\\d+)?)(\\D*)");
    private static final double ROUNDING = 1e-14;

    List<Mean.Place> places(List<Mean> means) {
        return IntStream.range(0, members.length)
                .boxed()
                .flatMap(i -> means.get(members[i]).places().stream()
                        .map(place -> new Mean.Place(place.where(), weights[i] * place.weight())))
                .toList();
    }

    static Weighting difference(List<String> labels, int first, int second) {
        return new Weighting(
                labels.get(first) + " - " + labels.get(second),
                new int[] {first, second},
                new double[] {1, -1},
                Kind.DIFFERENCE);
    }

    static List<Weighting> successive(List<String> labels) {
        return IntStream.range(1, labels.size())
                .mapToObj(i -> difference(labels, i, i - 1))
                .toList();
    }

    static Weighting average(String label, int[] members) {
        double[] weights = new double[members.length];
        Arrays.fill(weights, 1.0 / members.length);
        return new Weighting(label, members, weights, Kind.AVERAGE);
    }

    static Weighting own(OwnContrast contrast, List<String> labels) {
        if (contrast.weights().size() != labels.size()) {
            throw new InputException("The contrast " + Text.quote(contrast.name()) + " has "
                    + Format.count(contrast.weights().size(), "weight") + " for " + Format.count(labels.size(), "mean")
                    + ". Give one for each of " + Text.quoteSome(labels, 20) + ", in that order.");
        }
        double[] all = contrast.weights().stream().mapToDouble(weight -> weight).toArray();
        int[] members = IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
        return new Weighting(contrast.name(), members, Vectors.gather(all, members), Kind.of(contrast));
    }

    /** Each is the leading coefficient of the least-squares polynomial of its degree through the means. */
    static List<Weighting> trends(List<String> labels) {
        double[] scores = scores(labels);
        double centre = Vectors.sum(scores) / scores.length;
        double[] x = Arrays.stream(scores).map(score -> score - centre).toArray();
        List<double[]> polynomials = new ArrayList<>();
        polynomials.add(Arrays.stream(x).map(any -> 1).toArray());
        List<Weighting> trends = new ArrayList<>();
        for (int degree = 1; degree < x.length && degree <= TRENDS.size(); degree++) {
            double[] next = polynomials.get(degree - 1).clone();
            Vectors.multiply(next, x);
            for (double[] lower : polynomials) {
                Vectors.addScaled(next, -Vectors.dot(next, lower) / Vectors.dot(lower, lower), lower);
            }
            polynomials.add(next);
            double[] weights = next.clone();
            Vectors.scale(weights, 1 / Vectors.dot(next, next));
            trends.add(new Weighting(
                    TRENDS.get(degree - 1), IntStream.range(0, x.length).toArray(), weights, Kind.OTHER));
        }
        return trends;
    }

    /** Where a trend places the labels: at their numbers or dates, as Week 2 at 2, or else at 1, 2, 3 and so on. */
    static double[] scores(List<String> labels) {
        double[] numbers = labels.stream().mapToDouble(Setting::parse).toArray();
        List<Matcher> parts =
                labels.stream().map(NUMBERED::matcher).filter(Matcher::matches).toList();
        if (Arrays.stream(numbers).anyMatch(Double::isNaN)
                && parts.size() == labels.size()
                && parts.stream()
                                .map(part -> List.of(part.group(1), part.group(3)))
                                .distinct()
                                .count()
                        == 1) {
            numbers = parts.stream()
                    .mapToDouble(part -> Double.parseDouble(part.group(2)))
                    .toArray();
        }
        return Arrays.stream(numbers).filter(Double::isFinite).distinct().count() == labels.size()
                ? numbers
                : IntStream.rangeClosed(1, labels.size()).asDoubleStream().toArray();
    }

    /** The weights on the coefficients. */
    double[] applyTo(List<Mean> means) {
        return sum(i -> means.get(i).weights());
    }

    double[] atSharedCurve(List<Mean> means) {
        return sum(i -> means.get(i).atSharedCurve().get());
    }

    /** What cancels but for rounding is zero, lest the rounding be tested. */
    private double[] sum(IntFunction<double[]> rows) {
        double[] sum = new double[rows.apply(members[0]).length];
        for (int j = 0; j < sum.length; j++) {
            double size = 0;
            for (int i = 0; i < members.length; i++) {
                double term = weights[i] * rows.apply(members[i])[j];
                sum[j] += term;
                size += Math.abs(term);
            }
            sum[j] = Math.abs(sum[j]) <= ROUNDING * size ? 0 : sum[j];
        }
        return sum;
    }

    /** The variance of one measurement, averaged over the means that take part. */
    double variance(List<Mean> means) {
        return Arrays.stream(members)
                .mapToDouble(i -> means.get(i).variance().get())
                .average()
                .orElseThrow();
    }
}
