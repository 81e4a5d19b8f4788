package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.TextColumn;

/** Who left and when, and what was filled in for them. */
final class SubjectTables {
    private SubjectTables() {}

    static Table dropout(Trial trial) {
        TableBuilder table = Sensitivity.DROPOUT.builder();
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            int all = trial.count(arm, subject -> true);
            for (int visit = 0; visit < trial.visits().count(); visit++) {
                int at = visit;
                int measured = trial.count(arm, subject -> subject.measuredAt(at));
                int left = trial.count(arm, subject -> subject.stayed() <= at);
                table.add(
                        trial.arms().get(arm),
                        trial.visits().names().get(visit),
                        all,
                        measured,
                        all - measured - left,
                        left);
            }
        }
        return table.build();
    }

    static Table leavers(Trial trial, Reasons reasons) {
        TableBuilder table = Sensitivity.LEAVERS.builder();
        boolean byReason = reasons.analysed().contains(Assumption.BY_REASON);
        for (int i : trial.byLabel()) {
            Subject subject = trial.subjects().get(i);
            if (subject.left()) {
                table.add(
                        subject.label(),
                        trial.arms().get(subject.arm()),
                        subject.stayed() == 0 ? null : trial.visits().names().get(subject.stayed() - 1),
                        reasons.of(i).isEmpty() ? null : reasons.of(i),
                        byReason ? reasons.resolve(Assumption.BY_REASON, i).id() : null);
            }
        }
        return table.build();
    }

    static Table completed(Trial trial, List<Assumption> assumptions, Estimator estimator) {
        int visits = trial.visits().count();
        int[] order = trial.byLabel();
        int cells = order.length * visits;
        Limits.requireMemory(
                (double) Sensitivity.COMPLETED.fields().size() * cells * assumptions.size() * estimator.tables(),
                "The completed tables",
                "Ask for fewer imputations.");
        TableBuilder one = Sensitivity.PLACE.builder();
        for (int i : order) {
            Subject subject = trial.subjects().get(i);
            for (int visit = 0; visit < visits; visit++) {
                String status = subject.measuredAt(visit) ? "measured" : visit < subject.stayed() ? "missed" : "left";
                one.add(
                        subject.label(),
                        trial.arms().get(subject.arm()),
                        trial.visits().names().get(visit),
                        status);
            }
        }
        int perAssumption = cells * estimator.tables();
        int count = perAssumption * assumptions.size();
        int[] ofAssumption = each(count, row -> row / perAssumption);
        int[] ofTable = each(count, row -> row % perAssumption / cells);
        double[] values = new double[count];
        Arrays.setAll(
                values,
                row -> estimator.completed(ofTable[row])[ofAssumption[row]][row % visits][order[row % cells / visits]]);
        return Table.of(
                        TextColumn.coded(
                                "Assumption",
                                ofAssumption,
                                assumptions.stream().map(Assumption::id).toList()),
                        NumberColumn.of(
                                "Imputation",
                                ColumnType.INTEGER,
                                Arrays.stream(ofTable)
                                        .mapToDouble(table -> table + 1)
                                        .toArray()))
                .append(one.build().select(each(count, row -> row % cells)))
                .with(NumberColumn.of("Response", values));
    }

    private static int[] each(int count, IntUnaryOperator ofRow) {
        return IntStream.range(0, count).map(ofRow).toArray();
    }
}
