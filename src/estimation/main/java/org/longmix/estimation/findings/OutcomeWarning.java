package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.table.Text;

/** Doubts about a generalized fit. */
public sealed interface OutcomeWarning extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    record EmptyGrades(String response, List<String> grades) implements OutcomeWarning {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            return Wording.of("No usable row of " + Text.quote(response) + " has the "
                            + (grades.size() == 1 ? "grade " : "grades ")
                            + Text.quoteSome(grades, 5) + ", so the model has no threshold there and never predicts "
                            + (grades.size() == 1 ? "it." : "them."))
                    .advise(" Check the cells, or state the grades that exist", Remedy.GRADE_ORDER)
                    .then(".");
        }
    }

    record NoExtraVariance(String response) implements OutcomeWarning {
        @Override
        public Wording wording() {
            return Wording.of("Within subjects, " + Text.quote(response)
                            + " varies no more than Poisson counts do, so 1/theta is estimated as zero.")
                    .advise(" The Poisson model gives the same fit", Remedy.FAMILY)
                    .then(".");
        }
    }

    /** @param standardErrors the largest change in an estimate that quadrature would bring */
    record RoughLaplace(double standardErrors, int points) implements OutcomeWarning {
        @Override
        public Wording wording() {
            return Wording.of(
                            "Laplace's approximation is rough on these data: a closer one would move an estimate by about "
                                    + Format.decimals(standardErrors, 1) + " standard errors.")
                    .advise(" Fit with " + points + " quadrature points", Remedy.QUADRATURE)
                    .then(".");
        }
    }

    record RoughQuadrature(int points, double change) implements OutcomeWarning {
        @Override
        public Wording wording() {
            return Wording.of("Even at " + points + " quadrature points the log-likelihood is uncertain by about "
                    + Format.number(change)
                    + ", because the subjects differ so widely. Do not rely on small differences between models.");
        }
    }

    record ExtremeVariance(String response, String level, double deviation) implements OutcomeWarning {
        @Override
        public Wording wording() {
            return Wording.of(
                            "The response " + Text.quote(response) + " is almost settled by " + Text.quote(level)
                                    + ": the effects have a standard deviation of " + Text.rounded(deviation)
                                    + " on the scale of the coefficients. Ratios for a single subject are then extreme and uncertain, so read the means over subjects")
                    .advise(", or let less vary by subject", Remedy.RANDOM_EFFECTS)
                    .then(".");
        }
    }
}
