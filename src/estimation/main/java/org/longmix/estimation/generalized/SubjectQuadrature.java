package org.longmix.estimation.generalized;

import java.util.Arrays;
import org.longmix.estimation.numeric.Vectors;

/**
 * Integrates one subject's likelihood on nodes û + Cz around its mode, and differentiates that very sum: directly at each
 * node, and through the mode û and the root C, which move with the parameters.
 *
 * <p>With g the gradient of the log integrand, and means taken over the nodes, a change in H acts as −tr(B dH) / 2. Here
 * B = CMC', and M mirrors the upper triangle of I + mean(C'g z'). A change in the mode acts through mean(g) and through H.
 * Under Laplace's approximation g is 0 and B is H⁻¹.
 */
final class SubjectQuadrature {
    private final SubjectMode mode;
    private final Nodes nodes;
    private final int q;
    private final double[] byPredictor;
    private final double[] byShape;
    private final double[] derivative = new double[1];

    /** Node by node. */
    private final double[] shares;

    private final double[][] effects;
    private final double[][] scores;

    /** Row by row. */
    private final double[] moved;

    private final double[] leverages;
    private final double[] adjoint;
    private final double[][] spread;

    private final double[] meanScore;
    private final double[] pull;
    private final double[] score;
    private final double[] m;
    private final double[] b;
    private final double[] row;

    SubjectQuadrature(SubjectMode mode, Nodes nodes, int shapeSize, double[] byPredictor) {
        this.mode = mode;
        this.nodes = nodes;
        this.byPredictor = byPredictor;
        q = mode.q;
        int longest = mode.first.length;
        byShape = new double[shapeSize];
        shares = new double[nodes.count()];
        effects = new double[nodes.count()][q];
        scores = new double[nodes.count()][longest];
        moved = new double[longest];
        leverages = new double[longest];
        adjoint = new double[longest];
        spread = new double[q][longest];
        meanScore = new double[q];
        pull = new double[q];
        score = new double[q];
        m = new double[q * q];
        b = new double[q * q];
        row = new double[q];
    }

    /** The sum over all subjects so far. */
    double[] byShape() {
        return byShape;
    }

    /** Returns the log-likelihood of the subject whose mode was just found, and adds to the derivative by its Λ. */
    double integrate(double[] byFactor) {
        double logLikelihood = sumOverNodes();
        Arrays.fill(meanScore, 0);
        for (int cell = 0; cell < m.length; cell++) {
            m[cell] = cell % (q + 1) == 0 ? 1 : 0;
        }
        for (int node = 0; node < shares.length; node++) {
            if (shares[node] > 1e-18) {
                differentiateAt(node, byFactor);
            }
        }
        differentiateThroughTheMode(byFactor);
        return logLikelihood;
    }

    /** Leaves each node's share of the integral. */
    private double sumOverNodes() {
        double highest = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < shares.length; node++) {
            double[] effect = effects[node];
            moveTo(node);
            double sum = nodes.logWeights()[node];
            for (int k = 0; k < q; k++) {
                effect[k] = mode.u[k] + row[k];
                sum -= effect[k] * effect[k] / 2;
            }
            double[] own = scores[node];
            for (int i = 0, at = mode.from; i < mode.count; i++, at++) {
                sum += mode.distribution.logDensity(
                        mode.response[at], mode.trials[at], mode.predictors[at] + moved[i], derivative);
                own[i] = derivative[0];
            }
            // A far node's count may overflow.
            shares[node] = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
            highest = Math.max(highest, shares[node]);
        }
        double total = 0;
        for (int node = 0; node < shares.length; node++) {
            shares[node] = Math.exp(shares[node] - highest);
            total += shares[node];
        }
        Vectors.scale(shares, 1 / total);
        for (int k = 0; k < q; k++) {
            total *= mode.root[k * q + k];
        }
        return highest + Math.log(total);
    }

    /** Leaves Cz, and what it adds to each η. */
    private void moveTo(int node) {
        double[] place = nodes.places()[node];
        for (int j = 0; j < q; j++) {
            row[j] = 0;
            for (int k = j; k < q; k++) {
                row[j] += mode.root[j * q + k] * place[k];
            }
        }
        mode.combine(row, moved);
    }

    private void differentiateAt(int node, double[] byFactor) {
        double share = shares[node];
        double[] own = scores[node];
        for (int i = 0; i < mode.count; i++) {
            byPredictor[mode.from + i] += share * own[i];
        }
        addOuter(share, own, effects[node], byFactor);
        if (byShape.length > 0) {
            moveTo(node);
            for (int i = 0, at = mode.from; i < mode.count; i++, at++) {
                mode.distribution.addByShape(mode.response[at], mode.predictors[at] + moved[i], share, 0, 0, byShape);
            }
        }
        for (int j = 0; j < q; j++) {
            score[j] = mode.project(j, own) - effects[node][j];
            meanScore[j] += share * score[j];
            double whitened = 0;
            for (int k = 0; k <= j; k++) {
                whitened += mode.root[k * q + j] * score[k];
            }
            for (int k = j; k < q; k++) {
                m[j * q + k] += share * whitened * nodes.places()[node][k];
                m[k * q + j] = m[j * q + k];
            }
        }
    }

    private void differentiateThroughTheMode(double[] byFactor) {
        int count = mode.count;
        sandwich();
        Arrays.fill(leverages, 0, count, 0);
        for (int k = 0; k < q; k++) {
            System.arraycopy(b, k * q, row, 0, q);
            mode.combine(row, spread[k]);
            for (int i = 0; i < count; i++) {
                leverages[i] += spread[k][i] * mode.loadings[k][i];
                spread[k][i] *= mode.second[i];
            }
        }
        for (int i = 0; i < count; i++) {
            adjoint[i] = mode.third[i] * leverages[i] / 2;
        }
        for (int k = 0; k < q; k++) {
            score[k] = meanScore[k] + mode.project(k, adjoint);
        }
        mode.solve(score, pull);
        mode.combine(pull, moved);
        for (int i = 0; i < count; i++) {
            adjoint[i] += mode.second[i] * moved[i];
            byPredictor[mode.from + i] += adjoint[i];
        }
        for (int j = 0; j < q; j++) {
            double[] z = mode.z[j];
            for (int k = 0; k <= j; k++) {
                double sum = 0;
                for (int i = 0; i < count; i++) {
                    sum += z[mode.from + i] * (adjoint[i] * mode.u[k] + mode.first[i] * pull[k] + spread[k][i]);
                }
                byFactor[j * q + k] += sum;
            }
        }
        for (int i = 0, at = mode.from; byShape.length > 0 && i < count; i++, at++) {
            mode.distribution.addByShape(
                    mode.response[at], mode.predictors[at], 0, moved[i], leverages[i] / 2, byShape);
        }
    }

    /** B = CMC' */
    private void sandwich() {
        for (int j = 0; j < q; j++) {
            for (int k = 0; k < q; k++) {
                row[k] = 0;
                for (int i = j; i < q; i++) {
                    row[k] += mode.root[j * q + i] * m[i * q + k];
                }
            }
            for (int k = 0; k < q; k++) {
                double sum = 0;
                for (int i = k; i < q; i++) {
                    sum += row[i] * mode.root[k * q + i];
                }
                b[j * q + k] = sum;
            }
        }
    }

    /** Adds share × (Z'values) right' to a lower triangle. */
    private void addOuter(double share, double[] values, double[] right, double[] target) {
        for (int j = 0; j < q; j++) {
            double[] z = mode.z[j];
            double sum = 0;
            for (int i = 0; i < mode.count; i++) {
                sum += z[mode.from + i] * values[i];
            }
            for (int k = 0; k <= j; k++) {
                target[j * q + k] += share * sum * right[k];
            }
        }
    }
}
