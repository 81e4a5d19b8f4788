package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.findings.Place;
import org.longmix.estimation.findings.TableProblem;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Text;

/** Recognises a likelihood that has no maximum, because it grows without end as the errors vanish. */
final class Degeneracy {
    /**
     * Each residual that is fitted exactly adds the logarithm of a vanishing variance to the deviance. So the slope by
     * that logarithm stays at 1 or more, where at a boundary it goes to zero.
     */
    static final double STILL_RISING = 0.5;
    /** The share of a row's variance that its subject's earlier rows leave, below which they predict it exactly. */
    private static final double PREDICTED = 1e-7;

    /** Fewer rows than this can have the same value by chance. */
    private static final int NO_CHANCE_TIE = 5;

    private Degeneracy() {}

    /** @param givenUp whether the algorithm has failed, so that weaker signs explain it */
    static Optional<InputException> refusal(LinearIterate iterate, boolean givenUp) {
        Coding coding = iterate.objective().space().coding();
        for (Block block : iterate.objective().space().blocks()) {
            if (!block.isErrors()) {
                continue;
            }
            Matrix r = iterate.matrix(block);
            if (block.size() > 1 && Information.lacksADimension(r, givenUp ? 1e-8 : 1e-13)) {
                return Optional.of(tooManyOccasions(
                        coding, "some occasions have too few subjects, or are exact combinations of others"));
            }
            double variance = r.trace() * iterate.evaluation().variance();
            boolean plainToSee = coding.errors().isSpherical() || !Double.isFinite(iterate.deviance());
            boolean vanishing = givenUp
                    && (plainToSee
                            ? variance < 1e-10
                            : variance < 1e-7 && (block.size() > 1 || isStillRising(iterate, block)));
            if (vanishing || variance < 1e-15) {
                return Optional.of(perfectFit(coding, block));
            }
        }
        return givenUp && predictsARowExactly(iterate)
                ? Optional.of(
                        new InputException(
                                "With " + coding.errors().structure().id() + " errors the model fits some rows of "
                                        + Text.quote(coding.specification()
                                                .response()
                                                .label())
                                        + " perfectly from their subjects' other rows, so the likelihood has no maximum."
                                        + " Check that the response is measured anew in each row, or choose a structure with fewer parameters."))
                : Optional.empty();
    }

    /** A baseline that is the same for everyone, such as that of a change, leaves its own variance nothing. */
    static void refuseAConstantOccasion(Design design) {
        Coding coding = design.coding();
        Errors errors = coding.errors();
        if (errors.variances() == 1) {
            return;
        }
        DoubleSummaryStatistics[] values = new DoubleSummaryStatistics[errors.variances()];
        Arrays.setAll(values, occasion -> new DoubleSummaryStatistics());
        for (int row = 0; row < design.rows(); row++) {
            values[errors.varianceAt(design.position(row))].accept(design.toUserResponse(row, design.response()[row]));
        }
        for (int occasion = 0; occasion < values.length; occasion++) {
            DoubleSummaryStatistics own = values[occasion];
            if (own.getCount() >= NO_CHANCE_TIE && own.getMax() - own.getMin() < 1e-9 * coding.responseScale()) {
                throw new InputException(
                        Text.quote(coding.specification().response().label())
                                + " has the same value in all " + own.getCount() + " rows at "
                                + Text.quote(errors.occasions().observedLabels().get(occasion)) + " of "
                                + Text.quote(String.valueOf(errors.time()))
                                + ", so no variance can be estimated there. Leave out those rows; if it is a change from"
                                + " baseline, the baseline's value can be a predictor instead.");
            }
        }
    }

    /**
     * Names the occasion that the fewest have reached, if it has no more subjects than it has parameters: its means, its
     * variance and its covariances.
     */
    static InputException orSparseOccasion(InputException refusal, Design design) {
        Coding coding = design.coding();
        Errors errors = coding.errors();
        int occasions = errors.variances();
        if (occasions == 1) {
            return refusal;
        }
        int[] subjects = design.unitsByGroup(design.layout().seriesStratum());
        int[][] reached = new int[subjects.length][occasions];
        for (int row = 0; row < design.rows(); row++) {
            reached[design.group(coding.levels().size(), row)][errors.varianceAt(design.position(row))]++;
        }
        int thinnest = IntStream.range(0, subjects.length * occasions)
                .reduce((a, b) -> reached[b / occasions][b % occasions] < reached[a / occasions][a % occasions] ? b : a)
                .orElseThrow();
        int group = thinnest / occasions;
        int fewest = reached[group][thinnest % occasions];
        double parameters =
                (double) coding.coefficients() / occasions + (errors.traits().isUnstructured() ? occasions : 2);
        boolean planned = 2 * Arrays.stream(reached[group]).sum() >= subjects[group] * occasions;
        if (fewest > parameters || 2 * fewest > subjects[group] || !planned) {
            return refusal;
        }
        Place place = Place.inGroup(errors.groups(), group)
                .at(
                        String.valueOf(errors.time()),
                        errors.occasions().observedLabels().get(thinnest % occasions));
        String cause = new TableProblem.SparseOccasion(place, fewest, subjects[group]).text();
        // Beside random effects, the errors may be refused for another reason too.
        return new InputException(coding.levels().isEmpty() ? cause : refusal.getMessage() + " " + cause, refusal);
    }

    /** On a ridge that narrows as it rises, the Hessian is so large that any step seems to be the last. */
    static boolean isOnARidge(LinearIterate iterate) {
        boolean vanishing = iterate.objective().space().blocks().stream()
                .anyMatch(block -> block.isSingleError()
                        && iterate.coordinates().share(block) < 1e-7
                        && isStillRising(iterate, block));
        return vanishing
                || (!iterate.newton().convex()
                        && Vectors.largestMagnitude(
                                        iterate.coordinates().derivatives().gradient())
                                > 0.1 * STILL_RISING
                        && predictsARowExactly(iterate));
    }

    private static boolean isStillRising(LinearIterate iterate, Block error) {
        int j = iterate.coordinates().coordinate(error);
        return j < 0 || !(Math.abs(iterate.coordinates().derivatives().gradient()[j]) < STILL_RISING);
    }

    private static boolean predictsARowExactly(LinearIterate iterate) {
        Design design = iterate.objective().design();
        if (design.coding().errors().isSpherical()) {
            return false;
        }
        int[] starts = design.layout().starts(design.layout().seriesStratum());
        for (int series = 0; series + 1 < starts.length; series++) {
            int[] rows = IntStream.range(starts[series], starts[series + 1])
                    .limit(Limits.OCCASIONS)
                    .toArray();
            Matrix v = Marginal.covariance(design, iterate.evaluation().covariances(), rows);
            Matrix root = Cholesky.root(v);
            for (int i = 0; i < rows.length; i++) {
                if (root.get(i, i) * root.get(i, i) < PREDICTED * v.get(i, i)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static InputException perfectFit(Coding coding, Block error) {
        String where = Singularities.place(coding.errors(), error).phrase();
        return new InputException(
                "The model fits " + Text.quote(coding.specification().response().label()) + " perfectly"
                        + (where.isEmpty() ? " within subjects" : where)
                        + ", so no error variance can be estimated. Check that the response is measured anew in each row, or use fewer predictors, random effects or variances.");
    }

    static InputException tooManyOccasions(Coding coding, String cause) {
        return new InputException("The data cannot support an unstructured matrix for the "
                + coding.errors().variances() + " occasions of "
                + Text.quote(String.valueOf(coding.errors().time())) + ": " + cause
                + ". Choose a structure with fewer parameters, such as ar1h, toep or adh.");
    }
}
