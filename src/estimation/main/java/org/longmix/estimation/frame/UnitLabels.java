package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.TableFinding;
import org.longmix.estimation.findings.TableProblem;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.table.Text;

/** Takes the labels of subjects, and of all other units, out of a model's terms and warnings. */
public final class UnitLabels {
    private final ModelTerms terms;

    /** The columns whose labels name coefficients, groups or occasions, and so must stay; with how many there are. */
    private final Map<String, Integer> naming = new HashMap<>();

    /** The other columns of units. */
    private final List<String> hidden = new ArrayList<>();

    /**
     * @param units how many a level had in the fit
     * @throws InputException if estimates are named after units
     */
    public UnitLabels(ModelTerms terms, int subjects, IntUnaryOperator units) {
        this.terms = terms;
        terms.specification()
                .variables()
                .forEach(variable ->
                        names(variable.columns().get(0), terms.vocabulary().categoriesOf(variable)));
        terms.levels().forEach(level -> names(level.by(), level.groups()));
        Errors errors = terms.errors();
        names(errors.by(), errors.groups());
        names(errors.time(), errors.occasions().labels());

        for (int level = 0; level < terms.levels().size(); level++) {
            hide(terms.levels().get(level).unit(), units.applyAsInt(level));
        }
        hide(terms.subject(), subjects);
        ResidualTerm term = errors.term();
        if (term != null) {
            hide(term.unit(), subjects);
        }
    }

    private void names(@Nullable String column, List<String> labels) {
        if (column != null && !labels.isEmpty()) {
            naming.merge(column, labels.size(), Math::max);
        }
    }

    /** In id:eye, the eye may be a predictor: its two labels tell no units apart. */
    private void hide(List<String> unit, int count) {
        for (String column : unit) {
            Integer labels = naming.get(column);
            if (labels == null) {
                hidden.add(column);
            } else if (labels >= count || naming.keySet().containsAll(unit)) {
                throw new InputException("This model cannot leave out its subjects: it has estimates for each label of "
                        + Text.quote(column) + ", which also identifies subjects or their groups. Take "
                        + Text.quote(column) + " out of the predictors and of by =, or keep the subjects.");
            }
        }
    }

    /** It codes the rows of a new subject as before. */
    public ModelTerms terms() {
        return new ModelTerms(
                // An order or a reference set for such a column changes no estimate, but lists its labels.
                terms.specification().withoutCategorySettings(hidden),
                terms.vocabulary().withoutSubjects(),
                terms.fixed(),
                terms.levels(),
                terms.errors(),
                terms.subject(),
                terms.subjectStratum(),
                terms.time(),
                terms.meanWeight(),
                terms.inputs(),
                terms.crossed());
    }

    public List<Finding> warnings(List<Finding> all) {
        return TableProblem.withoutLabels(TableFinding.withoutLabels(all, hidden), hidden);
    }
}
