package org.longmix.estimation.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.AddedVariableFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;

/** A column that the model lacks, set against the residuals (Ware 1985, section 6). */
record AddedVariable(String name, NormalClusters.Addition addition) {
    static AddedVariable of(Fit fit, String name, Progress progress) {
        if (Engines.rows(fit).clusters().isEmpty()) {
            throw new InputException("An added-variable plot needs normal errors and independent subjects, so "
                    + Text.quote(name) + " has none under this model. Add it to the predictors, and read its test.");
        }
        // A term added to the whole curve is no model that could then be fitted.
        if (fit.specification().curve().isPresent()) {
            throw new InputException(
                    "A predictor enters a nonlinear curve through one of its parameters, so " + Text.quote(name)
                            + " has no added-variable plot. Let a parameter depend on it, and read its test.");
        }
        Column column = fit.specification()
                .reading()
                .apply(Table.of(fit.table().column(name)), Map.of(name, TableReading.Use.SETTLED))
                .column(name);
        int[] used = fit.usedRows();
        int[] missing = Arrays.stream(used)
                .filter(row -> column instanceof NumberColumn numbers
                        ? !Double.isFinite(numbers.get(row))
                        : column.isMissing(row))
                .toArray();
        if (missing.length > 0) {
            throw new InputException(Text.quote(name) + " has no value in " + Format.count(missing.length, "fitted row")
                    + ", such as " + fit.table().rowName(missing[0])
                    + ". Fit the model without those rows, or try another column.");
        }
        if (fit.specification().response().columns().contains(name)) {
            throw new InputException(Text.quote(name) + " is the response. Try a column that the model lacks.");
        }
        if (column instanceof NumberColumn numbers) {
            return of(fit, name, numbers.toArray(), progress);
        }
        List<String> labels =
                Text.sortedNaturally(Arrays.stream(used).mapToObj(column::text).collect(Collectors.toSet()));
        if (labels.size() != 2) {
            throw new InputException("An added-variable plot needs numbers or two categories, and " + Text.quote(name)
                    + " holds " + Text.quoteSome(labels, 5) + ". Add it to the predictors to test it.");
        }
        double[] indicator = new double[column.size()];
        Arrays.stream(used).forEach(row -> indicator[row] = labels.indexOf(column.text(row)));
        return of(fit, name + "=" + labels.get(1), indicator, progress);
    }

    private static AddedVariable of(Fit fit, String name, double[] values, Progress progress) {
        return new AddedVariable(
                name,
                Engines.rows(fit)
                        .clusters()
                        .orElseThrow()
                        .adding(values, progress)
                        .orElseThrow(
                                () -> new InputException(
                                        Text.quote(name)
                                                + " is in the model already, or follows from its predictors. Try a column that the model lacks.")));
    }

    double t() {
        return addition.coefficient() / addition.standardError();
    }

    Finding finding() {
        return new AddedVariableFinding.Slope(name, addition.coefficient(), t());
    }
}
