package org.longmix.estimation.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.SensitivityFinding;
import org.longmix.estimation.findings.SensitivityWarning;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Text;

/** Why each subject left, and the assumption that goes with it. */
final class Reasons {
    private final SensitivityOptions options;
    /** Empty for a subject who stayed or gave none. */
    private final List<String> bySubject;

    private final List<Assumption> assumptions;
    private final Map<String, Integer> leavers = new TreeMap<>(Text.NATURAL_ORDER);

    Reasons(Trial trial, SensitivityOptions options) {
        this.options = options;
        if (options.reasonColumn().isEmpty()
                && (!options.reasons().isEmpty() || options.tipping() == Assumption.BY_REASON)) {
            throw new InputException(
                    "Assumptions by reason need the column that holds the reasons for leaving. Choose that column.");
        }
        Optional<Column> column = options.reasonColumn().map(trial.table()::column);
        bySubject = trial.subjects().stream()
                .map(subject -> column.filter(present -> subject.left())
                        .map(present -> reason(present, subject))
                        .orElse(""))
                .toList();
        assumptions = bySubject.stream().map(this::assumptionFor).toList();
        for (int i = 0; i < bySubject.size(); i++) {
            if (trial.subjects().get(i).left()) {
                leavers.merge(bySubject.get(i), 1, Integer::sum);
            }
        }
    }

    private static String reason(Column column, Subject subject) {
        List<String> given = Trial.values(column, subject.rows()).stream()
                .map(String::strip)
                .distinct()
                .toList();
        if (given.size() > 1) {
            throw new InputException(
                    "Subject " + Text.quote(subject.label()) + " has several reasons for leaving in column "
                            + Text.quote(column.name()) + ": " + Text.quoteSome(given, 3)
                            + ". Give one, in any or all of the subject's rows.");
        }
        return given.isEmpty() ? "" : given.get(0);
    }

    private Optional<Assumption> stated(String reason) {
        return Optional.ofNullable(options.reasons().get(reason)).or(() -> Assumption.named(reason));
    }

    private Assumption assumptionFor(String reason) {
        return stated(reason).orElse(Assumption.MISSING_AT_RANDOM);
    }

    String of(int subject) {
        return bySubject.get(subject);
    }

    /** The standard assumption that one of the analysis's means for a subject. */
    Assumption resolve(Assumption assumption, int subject) {
        return assumption == Assumption.BY_REASON ? assumptions.get(subject) : assumption;
    }

    /** Those that are analysed, each at its {@link Assumption#place}. */
    List<Assumption> analysed() {
        return options.reasonColumn().isPresent() ? List.of(Assumption.values()) : Assumption.STANDARD;
    }

    Finding statement() {
        return new SensitivityFinding.ByReason(
                options.reasonColumn().orElseThrow(),
                leavers.entrySet().stream()
                        .map(reason -> new SensitivityFinding.Reason(
                                reason.getKey(),
                                reason.getValue(),
                                assumptionFor(reason.getKey()).words()))
                        .toList());
    }

    List<Finding> cautions() {
        List<Finding> cautions = new ArrayList<>();
        options.reasonColumn().ifPresent(column -> {
            List<String> unused = options.reasons().keySet().stream()
                    .filter(reason -> !leavers.containsKey(reason))
                    .toList();
            if (!unused.isEmpty()) {
                cautions.add(new SensitivityWarning.UnusedReasons(column, unused));
            }
            List<String> open = leavers.keySet().stream()
                    .filter(reason -> stated(reason).isEmpty())
                    .toList();
            if (!open.isEmpty()) {
                cautions.add(new SensitivityWarning.OpenReasons(column, open));
            }
        });
        return cautions;
    }
}
