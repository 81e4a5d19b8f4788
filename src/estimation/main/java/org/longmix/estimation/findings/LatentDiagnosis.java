package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.table.Text;

/** What the diagnostics of a generalized or crossed model found. */
public sealed interface LatentDiagnosis extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /** One that asks for no action. */
    sealed interface Note extends LatentDiagnosis {
        @Override
        default Severity severity() {
            return Severity.NOTE;
        }
    }

    record Overdispersion(String response, double ratio, boolean poisson) implements LatentDiagnosis {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            Wording found = Wording.of("The variance of " + Text.quote(response) + " about its fitted values is "
                    + Format.decimals(ratio, 1)
                    + " times what the model allows (overdispersion), so intervals may be too narrow.");
            return poisson
                    ? found.advise(" Use the negative binomial", Remedy.FAMILY).then(".")
                    : found.advise(" Look for outliers, or let more vary by subject or by visit", Remedy.RANDOM_EFFECTS)
                            .then(".");
        }
    }

    record ExcessZeros(String response, int zeros, int expected, boolean poisson) implements LatentDiagnosis {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            return Wording.of(Text.quote(response) + " is zero in " + Format.count(zeros, "row")
                            + ", where the model expects about " + Format.count(expected)
                            + ". Check that no zero stands for a missing value.")
                    .advise(
                            poisson
                                    ? " The negative binomial allows more zeros"
                                    : " If some rows could only be zero, analyse as yes or no whether there was any",
                            Remedy.FAMILY)
                    .then(".");
        }
    }

    record Persistence(double excess) implements LatentDiagnosis {
        @Override
        public Wording wording() {
            return Wording.of(
                            "Successive responses are more alike than the model allows: their residuals' correlation is "
                                    + Format.decimals(excess, 2) + " too high.")
                    .advise(" Let the trend vary by subject", Remedy.RANDOM_EFFECTS)
                    .advise(", or make it more flexible", Remedy.TIME_TREND)
                    .then(".");
        }
    }

    record TooFewRefits(int refits) implements LatentDiagnosis {
        @Override
        public Wording wording() {
            return Wording.of("The residuals were not tested, because the model could be refitted to only " + refits
                            + " of the data sets simulated from it.")
                    .advise(" The data hardly support it, so simplify it", Remedy.RANDOM_EFFECTS)
                    .then(".");
        }
    }

    record NoDiscrepancy(List<String> checks) implements Note {
        @Override
        public Wording wording() {
            return Wording.of("These checks found nothing that is beyond chance and large enough to matter: "
                    + Format.list(
                            checks.stream()
                                    .map(name -> Character.toLowerCase(name.charAt(0)) + name.substring(1))
                                    .toList(),
                            8)
                    + ".");
        }
    }

    record NoDeletion() implements Note {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Mahalanobis and Cook's distances and sample covariances need normal errors, so they are left out. Look for unusual subjects in the plots of their effects.");
        }
    }

    record SharedEffects(String factor) implements Note {
        @Override
        public Wording wording() {
            return Wording.of("The subjects share the effects of " + Text.quote(factor)
                    + ", so what needs independent subjects is left out: Mahalanobis and Cook's distances, longitudinal and population residuals, autocorrelation and sample covariances."
                    + " Look for unusual subjects in the plots of their effects.");
        }
    }

    record NormalLooking() implements Note {
        @Override
        public Wording wording() {
            return Wording.of(
                    "The residuals show no clear skewness or heavy tails, and no spread that changes with the fitted value.");
        }
    }

    record OddShape(double skewness, double excessKurtosis) implements LatentDiagnosis {
        @Override
        public Wording wording() {
            return Wording.of("The residuals do not look normal (skewness " + Format.decimals(skewness, 2)
                            + ", excess kurtosis " + Format.decimals(excessKurtosis, 2) + ").")
                    .advise(
                            " Look for outliers, transform the response, or see whether it is a count or a grade",
                            Remedy.FAMILY)
                    .then(".");
        }
    }

    record Funnel(boolean widens) implements LatentDiagnosis {
        @Override
        public Wording wording() {
            return Wording.of("The residuals " + (widens ? "spread out" : "narrow") + " as the fitted value grows.")
                    .advise(" Transform the response, or see whether it is a count or a grade", Remedy.FAMILY)
                    .then(".");
        }
    }
}
