package org.longmix.estimation.means;

import java.util.List;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Text;

/** Finds what the user named among a model's predictors. */
final class Predictors {
    private Predictors() {}

    static List<Expression> variables(Specification specification) {
        return specification.fixed().stream()
                .flatMap(term -> term.variables().stream())
                .distinct()
                .toList();
    }

    static List<String> columns(Specification specification) {
        return variables(specification).stream()
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }

    /** The column as the specification spells it. */
    static String resolve(Specification specification, String name) {
        List<String> columns = columns(specification);
        int index = indexOf(columns, name);
        if (index < 0) {
            throw new InputException(Text.quote(name) + " is not among the model's fixed effects, so the mean does not"
                    + " depend on it. "
                    + (columns.isEmpty() ? "Add" : "Choose from " + Text.quoteSome(columns, 20) + ", or add")
                    + " it to the predictors and fit again.");
        }
        return columns.get(index);
    }

    /** The place of the text or, failing that, of the only one that differs in case or spaces alone; otherwise -1. */
    static int indexOf(List<String> texts, String text) {
        if (texts.contains(text)) {
            return texts.indexOf(text);
        }
        List<String> folded = texts.stream().map(Text::fold).toList();
        int first = folded.indexOf(Text.fold(text));
        return first == folded.lastIndexOf(Text.fold(text)) ? first : -1;
    }

    /** Whether some term reads both columns. */
    static boolean interact(Specification specification, String column, String other) {
        return specification.fixed().stream().anyMatch(term -> columnsOf(term).containsAll(List.of(column, other)));
    }

    static List<String> columnsOf(Term term) {
        return term.variables().stream()
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }
}
