package org.longmix.report;

import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Table;

final class Examples {
    private Examples() {}

    static Analysis dental(String formula) {
        return fit(formula, ExampleData.DENTAL.table());
    }

    static Analysis fit(String formula, Table table) {
        return Analysis.of(
                Specification.parse(formula), table, FitOptions.DEFAULT, DfMethod.SATTERTHWAITE, 0.95, Progress.NONE);
    }
}
