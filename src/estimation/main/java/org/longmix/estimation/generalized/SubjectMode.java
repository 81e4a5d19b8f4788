package org.longmix.estimation.generalized;

import java.util.Arrays;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.LatentRows;

/**
 * Finds one subject's most likely effects u by Newton's method, and keeps what is known there. One serves subject after
 * subject, so that nothing is allocated for each. With a = Λ'z in each row, the curvature is H = I + Σ w aa'.
 */
final class SubjectMode {
    private static final int MOST_STEPS = 200;

    /** The change in η below which a mode stands. Differences of the gradient need this many digits. */
    private static final double SETTLED = 1e-9;

    final double[] response;
    final double[] trials;
    final double[][] z;
    final Distribution distribution;
    final double[] predictors;
    final int q;
    final double[] u;

    /** Row by row of the subject: a, and the three derivatives of the log density. */
    final double[][] loadings;

    final double[] first;
    final double[] second;
    final double[] third;

    /** The upper triangular C with CC' = H⁻¹, row by row. */
    final double[] root;

    int from;
    int count;

    private final double[] fixedPart;
    private final double[] derivatives = new double[3];
    private final double[] lower;
    private final double[] score;
    private final double[] step;
    private final double[] change;

    SubjectMode(
            LatentRows rows,
            double[][] z,
            double[] fixedPart,
            Distribution distribution,
            int longest,
            double[] predictors) {
        response = rows.response();
        trials = rows.trials();
        this.z = z;
        this.fixedPart = fixedPart;
        this.distribution = distribution;
        this.predictors = predictors;
        q = z.length;
        u = new double[q];
        loadings = new double[q][longest];
        first = new double[longest];
        second = new double[longest];
        third = new double[longest];
        change = new double[longest];
        root = new double[q * q];
        lower = new double[q * q];
        score = new double[q];
        step = new double[q];
    }

    /** @param modes where the search starts, from the given place on, and where it leaves the mode */
    boolean find(int start, int end, double[] factor, double[] modes, int place) {
        from = start;
        count = end - start;
        System.arraycopy(modes, place, u, 0, q);
        for (int k = 0; k < q; k++) {
            double[] a = loadings[k];
            Arrays.fill(a, 0, count, 0);
            for (int j = k; j < q; j++) {
                double cell = factor[j * q + k];
                double[] column = z[j];
                for (int i = 0; i < count; i++) {
                    a[i] += cell * column[start + i];
                }
            }
        }
        combine(u, change);
        for (int i = 0; i < count; i++) {
            predictors[start + i] = fixedPart[start + i] + change[i];
        }
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double largest = newtonsStep();
            if (!(largest >= SETTLED)) {
                System.arraycopy(u, 0, modes, place, q);
                return largest < SETTLED;
            }
            // No weight changes by more than exp(change of η), so this share is sure to gain without a line search.
            double share = largest < 0.5 ? 1 : Math.log(1 + largest) / largest;
            for (int k = 0; k < q; k++) {
                u[k] += share * step[k];
            }
            for (int i = 0; i < count; i++) {
                predictors[start + i] += share * change[i];
            }
        }
        return false;
    }

    /** Returns the largest change of an η or an effect. */
    private double newtonsStep() {
        for (int i = 0; i < count; i++) {
            distribution.derivatives(response[from + i], trials[from + i], predictors[from + i], derivatives);
            first[i] = derivatives[0];
            second[i] = derivatives[1];
            third[i] = derivatives[2];
        }
        for (int k = 0; k < q; k++) {
            double[] a = loadings[k];
            score[k] = project(k, first) - u[k];
            for (int j = 0; j <= k; j++) {
                double[] b = loadings[j];
                double sum = j == k ? 1 : 0;
                for (int i = 0; i < count; i++) {
                    sum -= second[i] * a[i] * b[i];
                }
                for (int m = 0; m < j; m++) {
                    sum -= lower[k * q + m] * lower[j * q + m];
                }
                lower[k * q + j] = j == k ? Math.sqrt(sum) : sum * root[j * q + j];
            }
            double reciprocal = 1 / lower[k * q + k];
            root[k * q + k] = reciprocal;
            for (int j = 0; j < k; j++) {
                double sum = 0;
                for (int m = j; m < k; m++) {
                    sum -= root[j * q + m] * lower[k * q + m];
                }
                root[j * q + k] = sum * reciprocal;
            }
        }
        solve(score, step);
        combine(step, change);
        double largest = 0;
        for (int k = 0; k < q; k++) {
            largest += Math.abs(step[k]) * 1e-3;
        }
        for (int i = 0; i < count; i++) {
            if (Math.abs(change[i]) > largest) {
                largest = Math.abs(change[i]);
            }
        }
        return largest;
    }

    /** H⁻¹b */
    void solve(double[] b, double[] into) {
        for (int k = 0; k < q; k++) {
            into[k] = 0;
            for (int j = 0; j <= k; j++) {
                into[k] += root[j * q + k] * b[j];
            }
        }
        for (int j = 0; j < q; j++) {
            double sum = 0;
            for (int k = j; k < q; k++) {
                sum += root[j * q + k] * into[k];
            }
            into[j] = sum;
        }
    }

    /** a'v in each row. */
    void combine(double[] v, double[] into) {
        Arrays.fill(into, 0, count, 0);
        for (int k = 0; k < q; k++) {
            double[] a = loadings[k];
            double weight = v[k];
            for (int i = 0; i < count; i++) {
                into[i] += weight * a[i];
            }
        }
    }

    /** One element of Σ value × a. */
    double project(int k, double[] values) {
        double[] a = loadings[k];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i] * a[i];
        }
        return sum;
    }
}
