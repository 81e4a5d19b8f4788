package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.table.Text;

/** Why a study may have less power than was simulated, or a test that cannot be trusted. */
public sealed interface PowerWarning extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /** @param coefficients those of the tested term that keep the pilot's values */
    record PilotEffect(String term, List<String> coefficients) implements PowerWarning {
        @Override
        public List<String> columns() {
            return List.of(term);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                            "The effect of " + Text.quote(term) + " rests on the pilot's own estimate of "
                                    + Format.list(
                                            coefficients.stream()
                                                    .map(Text::quote)
                                                    .toList(),
                                            6)
                                    + ". Such an estimate is uncertain, and too large if the study goes ahead because it looked promising, so the study may be too small.")
                    .advise(" Give the smallest effect that is worth finding", Remedy.PLANNED_EFFECT)
                    .then(".");
        }
    }

    /** @param size the largest size at which many failed */
    record ManyFailed(int size, int failed, int studies, String cause) implements PowerWarning {
        @Override
        public Wording wording() {
            return Wording.of("With " + Format.count(size, "subject") + ", " + Format.count(failed) + " of "
                    + Format.count(studies)
                    + " fits failed, which lowers the power. Plan more subjects or a simpler model. The commonest cause concerns the simulated studies: "
                    + cause);
        }
    }

    record LevelIsOff(int size, double rate, double alpha) implements PowerWarning {
        @Override
        public Wording wording() {
            return Wording.of(
                    "With " + Format.count(size, "subject") + " and no effect, " + Format.percent(rate)
                            + " of the studies were significant instead of "
                            + Format.level(alpha)
                            + (rate > alpha
                                    ? ". The test finds too much at this size, so its power is overstated. Plan more subjects or a simpler model."
                                    : ". The test is too cautious at this size, which costs power. A simpler model may need fewer subjects."));
        }
    }
}
