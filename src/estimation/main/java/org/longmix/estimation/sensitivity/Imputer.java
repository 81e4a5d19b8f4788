package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.CodedRows;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * Fills in the missing measurements under one fit (Carpenter, Roger and Kenward 2013).
 *
 * <p>Their joint covariance keeps the subject's own up to leaving, and the control's regression of the later visits on
 * those. So the gaps are filled first, and the later visits then follow from the control's Cholesky factor.
 */
final class Imputer {
    /** Noise that gives the conditional means. */
    static final DoubleSupplier MEANS = () -> 0;

    static final int NOBODY = -1;

    private record Normal(double[] mean, Matrix covariance, Matrix root) {}

    private final Trial trial;
    private final PlannedRows planned;
    private final Reasons reasons;
    private final List<CodedRows> byArm;
    private final int[] classes;
    private final int visits;

    Imputer(Trial trial, PlannedRows planned, Reasons reasons, List<CodedRows> byArm) {
        this.trial = trial;
        this.planned = planned;
        this.reasons = reasons;
        this.byArm = byArm;
        classes = planned.covarianceClasses();
        visits = trial.visits().count();
    }

    /**
     * @param without a subject whose gaps are filled with zeros, since the fit may not cover it
     * @param noise standard normal numbers; all assumptions use the same, so that chance does not part them
     * @return the completed responses by assumption, visit and subject
     */
    double[][][] complete(Fit fit, int without, DoubleSupplier noise) {
        List<Assumption> assumptions = reasons.analysed();
        Distributions distributions = new Distributions(Engines.rows(fit).model());
        double[][][] completed = new double[assumptions.size()][visits][classes.length];
        for (int i = 0; i < classes.length; i++) {
            Subject subject = trial.subjects().get(i);
            if (i == without) {
                continue;
            }
            if (subject.isComplete()) {
                for (double[][] table : completed) {
                    store(subject.responses(), table, i);
                }
                continue;
            }
            double[] z = new double[visits];
            Arrays.setAll(z, visit -> subject.measuredAt(visit) ? 0 : noise.getAsDouble());
            Normal own = distributions.of(i, subject.arm());
            Normal control = subject.left() && subject.arm() > 0 ? distributions.of(i, 0) : own;
            for (Assumption assumption : assumptions) {
                store(fill(subject, reasons.resolve(assumption, i), own, control, z), completed[assumption.place()], i);
            }
        }
        return completed;
    }

    private static void store(double[] responses, double[][] table, int subject) {
        for (int visit = 0; visit < responses.length; visit++) {
            table[visit][subject] = responses[visit];
        }
    }

    private double[] fill(Subject subject, Assumption assumption, Normal own, Normal control, double[] z) {
        int stayed = subject.stayed();
        // Copy reference takes the subject for a control throughout, so in its gaps too, as rbmi does.
        Normal before = assumption == Assumption.COPY_REFERENCE ? control : own;
        Normal after = assumption == Assumption.MISSING_AT_RANDOM ? own : control;
        double[] y = subject.responses().clone();
        if (subject.hasGap()) {
            fillGaps(subject, before, y, z);
        }
        double gain = assumption == Assumption.COPY_INCREMENTS && stayed > 0
                ? own.mean[stayed - 1] - control.mean[stayed - 1]
                : 0;
        double[] mean = before.mean.clone();
        for (int visit = stayed; visit < visits; visit++) {
            mean[visit] = after.mean[visit] + gain;
        }
        condition(y, stayed, mean, after.root, z);
        return y;
    }

    private static void fillGaps(Subject subject, Normal normal, double[] y, double[] z) {
        int[] order = IntStream.concat(
                        IntStream.range(0, subject.stayed()).filter(subject::measuredAt),
                        IntStream.range(0, subject.stayed()).filter(visit -> !subject.measuredAt(visit)))
                .toArray();
        Matrix covariance = new Matrix(order.length, order.length);
        for (int i = 0; i < order.length; i++) {
            for (int j = 0; j < order.length; j++) {
                covariance.set(i, j, normal.covariance.get(order[i], order[j]));
            }
        }
        double[] ordered = Vectors.gather(y, order);
        condition(
                ordered,
                subject.fitted().length,
                Vectors.gather(normal.mean, order),
                root(covariance),
                Vectors.gather(z, order));
        for (int i = 0; i < order.length; i++) {
            y[order[i]] = ordered[i];
        }
    }

    /** Continues y from its first values: these give their innovations, and the noise stands for the later ones. */
    private static void condition(double[] y, int known, double[] mean, Matrix root, double[] noise) {
        double[] innovations = noise.clone();
        for (int i = 0; i < y.length; i++) {
            double expected = mean[i];
            for (int j = 0; j < i; j++) {
                expected += root.get(i, j) * innovations[j];
            }
            if (i < known) {
                innovations[i] = (y[i] - expected) / root.get(i, i);
            } else {
                y[i] = expected + root.get(i, i) * innovations[i];
            }
        }
    }

    private static Matrix root(Matrix covariance) {
        Cholesky factor = Cholesky.of(covariance);
        if (!factor.succeeded()) {
            throw Suitability.refusal(
                    "a valid covariance matrix over all visits, but the fitted one is not positive definite",
                    "Fit a simpler covariance");
        }
        return factor.lower();
    }

    /** @throws InputException unless the model covers a subject at every visit in an arm */
    static void requireCovered(Trial trial, PlannedRows planned, CodedRows rows, int subject, int arm) {
        for (int visit = 0; visit < trial.visits().count() && !rows.obstacles().isEmpty(); visit++) {
            String obstacle = rows.obstacles().get(planned.row(subject, visit));
            if (obstacle != null) {
                throw Suitability.refusal(
                        "the model's mean for "
                                + Text.quote(trial.subjects().get(subject).label()) + " at "
                                + Text.quote(trial.visits().names().get(visit)) + " in arm "
                                + Text.quote(trial.arms().get(arm)) + ", but " + obstacle,
                        "Merge rare categories, or fit a model with fewer interactions");
            }
        }
    }

    /** Of the subjects under one fit. Each covariance matrix is factorised once. */
    private final class Distributions {
        private final List<CodedRows> rows;
        private final Map<Integer, Normal> byClass = new HashMap<>();

        Distributions(FittedModel model) {
            rows = byArm.stream().map(coded -> coded.under(model)).toList();
        }

        Normal of(int subject, int arm) {
            CodedRows coded = rows.get(arm);
            requireCovered(trial, planned, coded, subject, arm);
            int first = planned.row(subject, 0);
            double[] mean = new double[visits];
            Arrays.setAll(mean, visit -> coded.mean(first + visit));
            Normal alike = byClass.computeIfAbsent(classes[subject] * rows.size() + arm, unseen -> {
                Matrix covariance =
                        coded.covariance(IntStream.range(first, first + visits).toArray());
                return new Normal(mean, covariance, root(covariance));
            });
            return new Normal(mean, alike.covariance, alike.root);
        }
    }
}
