package org.longmix.estimation.model;

import java.util.List;
import java.util.stream.Stream;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** A fitted model together with the table that it was fitted on. Immutable. */
public final class Analysis implements Result {
    private final Fit fit;
    private final MixedModel model;
    private final Lazy<Table> rowColumns;

    private Analysis(Fit fit, MixedModel model, Progress progress) {
        this.fit = fit;
        this.model = model;
        rowColumns = new Lazy<>(() -> Residuals.of(fit, progress.silent()));
    }

    /** @throws InputException if the table, or this model on this table, cannot be fitted */
    public static Analysis of(
            Specification specification,
            Table table,
            FitOptions options,
            DfMethod dfMethod,
            double confidence,
            Progress progress) {
        Confidence.check(confidence);
        dfMethod.requireSuitable(specification.family());
        dfMethod.requireSuitable(options.method());
        return of(Fit.of(specification, table, options, progress), dfMethod, confidence, progress);
    }

    /** @param progress can cancel the work that tables need, whenever they are asked for */
    public static Analysis of(Fit fit, DfMethod dfMethod, double confidence, Progress progress) {
        return new Analysis(fit, MixedModel.of(fit, dfMethod, confidence, progress), progress);
    }

    public Fit fit() {
        return fit;
    }

    public MixedModel model() {
        return model;
    }

    public Table table() {
        return fit.table();
    }

    public double confidence() {
        return model.confidence();
    }

    public DfMethod dfMethod() {
        return model.dfMethod();
    }

    /** For each of the table's rows, the response as the model sees it, such as log(y). */
    public NumberColumn response() {
        return Predictor.of(fit.parameters()).response(table());
    }

    /** The {@link ResultSchemas#ROW_COLUMNS}, with a row for each of the table's. */
    public Table rowColumns() {
        return rowColumns.get();
    }

    @Override
    public List<ResultTable> tables() {
        return Stream.concat(model.tables().stream(), Stream.of(ResultTable.ofRows("rows", this::rowColumns)))
                .toList();
    }

    @Override
    public List<Finding> conclusions() {
        return model.conclusions();
    }

    @Override
    public List<Finding> cautions() {
        return model.cautions();
    }
}
