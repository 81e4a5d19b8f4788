package org.longmix.estimation.findings;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.table.Text;

/** About factors that cross. */
public sealed interface CrossingFinding extends Finding {
    /** Units that were taken as crossed, but may have been numbered afresh within others. */
    record RepeatedLabels(List<String> inner, List<String> outer) implements CrossingFinding {
        @Override
        public Severity severity() {
            return Severity.WARNING;
        }

        @Override
        public List<String> columns() {
            return Stream.concat(inner.stream(), outer.stream()).toList();
        }

        @Override
        public Wording wording() {
            String own = Text.quote(String.join(":", inner));
            String around = Text.quote(String.join(":", outer));
            return Wording.of("The factors " + around + " and " + own + " were fitted as crossed: a label of " + own
                            + " means the same unit in every " + around + ".")
                    .advise(
                            " If the labels merely repeat, nest them, as in (1 | " + unit(outer) + " / " + unit(inner)
                                    + ")",
                            Remedy.NUMBERED_WITHIN)
                    .then(".");
        }

        private static String unit(List<String> columns) {
            return columns.stream().map(Formulas::quote).collect(Collectors.joining(":"));
        }
    }
}
