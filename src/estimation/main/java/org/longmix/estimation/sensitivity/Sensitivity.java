package org.longmix.estimation.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PValue;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.findings.SensitivityFinding;
import org.longmix.estimation.findings.SensitivityWarning;
import org.longmix.estimation.findings.TableFinding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.CodedRows;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** The differences between arms at each visit, under each assumption about those who left. Immutable. */
public final class Sensitivity implements Result {
    private static final Schema QUESTION =
            Schema.of(Field.text("Assumption"), Field.text("Occasion"), Field.text("Contrast"));

    static final Schema PLACE =
            Schema.of(Field.text("Subject"), Field.text("Arm"), Field.text("Occasion"), Field.text("Status"));

    public static final Schema DIFFERENCES = QUESTION.append(Schema.of(
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper"),
            Field.number("p-value")));

    public static final Schema DROPOUT = Schema.of(
            Field.text("Arm"),
            Field.text("Occasion"),
            Field.integer("Subjects"),
            Field.integer("Measured"),
            Field.integer("Missed"),
            Field.integer("Left"));

    public static final Schema LEAVERS = Schema.of(
            Field.text("Subject"),
            Field.text("Arm"),
            Field.text("Last occasion"),
            Field.text("Reason"),
            Field.text("Assumption"));

    public static final Schema TIPPING_POINTS =
            QUESTION.append(Schema.of(Field.text("Arm"), Field.integer("Left"), Field.number("Shift")));

    public static final Schema TIPPING_GRID = QUESTION.append(Schema.of(
            Field.number("Shift in arm"),
            Field.number("Shift in control"),
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.number("p-value"),
            Field.bool("Significant")));

    public static final Schema COMPLETED = Schema.of(Field.text("Assumption"), Field.integer("Imputation"))
            .append(PLACE)
            .append(Schema.of(Field.number("Response")));

    /** The share of subjects below which a visit may be an extra one, which the others have not missed. */
    private static final double REGULAR_SHARE = 0.1;

    private final SensitivityOptions options;
    private final Trial trial;
    private final Reasons reasons;
    private final List<String> baseline;
    private final int visit;
    private final Estimator estimator;
    /** By visit, whether the predictors leave nothing to test. */
    private final List<Boolean> exact;

    private final double deviation;
    /** By arm less one. */
    private final List<TippingPoint> tipping;

    private Sensitivity(Fit fit, SensitivityOptions options, Progress progress) {
        this.options = options;
        trial = new Trial(fit, options);
        reasons = new Reasons(trial, options);
        List<String> visits = trial.visits().names();
        visit = options.occasion().map(visits::indexOf).orElse(visits.size() - 1);
        if (visit < 0) {
            throw new InputException(
                    "Nobody was measured at " + Text.quote(options.occasion().orElseThrow())
                            + ". Choose the visit from " + Text.quoteSome(visits, 20) + ".");
        }
        PlannedRows planned = new PlannedRows(trial);
        baseline = planned.baselinePredictors();
        List<CodedRows> byArm = IntStream.range(0, trial.arms().size())
                .mapToObj(arm -> Engines.rows(fit).model().code(planned.inArm(arm)))
                .toList();
        for (int subject : trial.byLabel()) {
            Imputer.requireCovered(trial, planned, byArm.get(0), subject, 0);
        }
        Regression regression = new Regression(trial, planned, byArm);
        Imputer imputer = new Imputer(trial, planned, reasons, byArm);
        estimator = options.imputation() == Imputation.MULTIPLE
                ? new MultipleImputation(trial, imputer, regression, options, progress)
                : new Jackknife(trial, imputer, regression, progress);
        exact = Arrays.stream(estimator.completed(0)[0])
                .map(regression::fitsExactly)
                .toList();
        if (exact.get(visit)) {
            throw new InputException(
                    "At " + Text.quote(visits.get(visit))
                            + " the predictors give every response exactly, so there is nothing to test. Choose another visit.");
        }
        deviation = Math.sqrt(StatUtils.variance(estimator.completed(0)[0][visit]));
        tipping = treated()
                .mapToObj(arm -> TippingPoint.of(
                        estimator.difference(options.tipping(), visit, arm), deviation, options.confidence()))
                .toList();
    }

    /** @throws InputException unless the table holds the rows that the model was fitted on, and the model suits */
    public static Sensitivity of(MixedModel model, Table table, SensitivityOptions options, Progress progress) {
        Suitability.check(Engines.model(model).terms(), options.arm());
        return of(model.refit(table, progress.part(0, 0.02)), options, progress.part(0.02, 1));
    }

    /** @throws InputException unless the model is linear, with independent subjects who share their visits */
    public static Sensitivity of(Fit fit, SensitivityOptions options, Progress progress) {
        return new Sensitivity(fit, options, progress);
    }

    public Specification specification() {
        return trial.terms().specification();
    }

    public SensitivityOptions options() {
        return options;
    }

    /** The control first. */
    public List<String> arms() {
        return trial.arms();
    }

    public List<String> occasions() {
        return trial.visits().names();
    }

    /** The visit of the conclusion and the tipping point. */
    public String occasion() {
        return occasions().get(visit);
    }

    public List<Assumption> assumptions() {
        return reasons.analysed();
    }

    /** Each arm's difference from the control. */
    public Table differences() {
        TableBuilder table = DIFFERENCES.builder();
        for (Assumption assumption : assumptions()) {
            for (int at = 0; at < occasions().size(); at++) {
                for (int arm = 1; arm < arms().size(); arm++) {
                    Difference difference =
                            estimator.difference(assumption, at, arm).at(0, 0);
                    double margin = exact.get(at) ? Double.NaN : difference.margin(options.confidence());
                    table.add(
                            assumption.id(),
                            occasions().get(at),
                            trial.contrast(arm),
                            difference.estimate(),
                            difference.standardError(),
                            difference.estimate() - margin,
                            difference.estimate() + margin,
                            exact.get(at)
                                    ? Double.NaN
                                    : difference.test(options.confidence()).value());
                }
            }
        }
        return table.build();
    }

    /** At each visit, how many of an arm were measured, missed it but came back, and had left. */
    public Table dropout() {
        return SubjectTables.dropout(trial);
    }

    /** A row for each subject who left. The reason and the assumption are missing without a column of reasons. */
    public Table leavers() {
        return SubjectTables.leavers(trial, reasons);
    }

    /** For each contrast, the shift of those who left its arm, then its control; missing if none changes the conclusion. */
    public Table tippingPoints() {
        TableBuilder table = TIPPING_POINTS.builder();
        treated().forEach(arm -> {
            for (SensitivityFinding.Shift shift : shifts(arm)) {
                table.add(
                        options.tipping().id(),
                        occasion(),
                        trial.contrast(arm),
                        shift.arm(),
                        shift.left(),
                        shift.size());
            }
        });
        return table.build();
    }

    /** Each contrast over a square of shifts. It is empty for a contrast whose arms nobody had left. */
    public Table tippingGrid() {
        TableBuilder table = TIPPING_GRID.builder();
        treated().filter(arm -> left(arm) + left(0) > 0).forEach(arm -> {
            Estimator.Shifted shifted = estimator.difference(options.tipping(), visit, arm);
            double[] shifts = tipping.get(arm - 1).grid(deviation);
            for (double inArm : shifts) {
                for (double inControl : shifts) {
                    Difference difference = shifted.at(inArm, inControl);
                    PValue p = difference.test(options.confidence());
                    table.add(
                            options.tipping().id(),
                            occasion(),
                            trial.contrast(arm),
                            inArm,
                            inControl,
                            difference.estimate(),
                            difference.standardError(),
                            p.value(),
                            p.isSignificant());
                }
            }
        });
        return table.build();
    }

    /** Every subject at every visit, for each assumption and imputation, on the scale of the model's response. */
    public Table completed() {
        return SubjectTables.completed(trial, assumptions(), estimator);
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(
                ResultTable.of("sensitivity", this::differences),
                ResultTable.of("dropout", this::dropout),
                ResultTable.of("leavers", this::leavers),
                ResultTable.of("tipping-points", this::tippingPoints),
                ResultTable.of("tipping-grid", this::tippingGrid),
                ResultTable.of("completed", this::completed));
    }

    /** For each contrast, whether its conclusion holds under all assumptions. */
    public List<Finding> verdicts() {
        return treated().mapToObj(this::verdict).toList();
    }

    private Finding verdict(int arm) {
        List<SensitivityFinding.Outcome> outcomes = new ArrayList<>();
        for (Assumption assumption : assumptions()) {
            Difference difference = estimator.difference(assumption, visit, arm).at(0, 0);
            outcomes.add(new SensitivityFinding.Outcome(
                    assumption.words(), difference.estimate(), difference.test(options.confidence())));
        }
        return new SensitivityFinding.Verdict(occasion(trial, visit), trial.contrast(arm), outcomes);
    }

    /** One sentence for each contrast whose arms somebody had left. */
    public List<Finding> tippingFindings() {
        return treated()
                .filter(arm -> left(arm) + left(0) > 0)
                .<Finding>mapToObj(arm -> new SensitivityFinding.Tipping(
                        occasion(trial, visit),
                        trial.contrast(arm),
                        specification().response().label(),
                        options.tipping().words(),
                        estimator
                                .difference(options.tipping(), visit, arm)
                                .at(0, 0)
                                .test(options.confidence())
                                .isSignificant(),
                        shifts(arm)))
                .toList();
    }

    /** Who left. */
    public Finding attendance() {
        return new SensitivityFinding.Attendance(
                IntStream.range(0, arms().size())
                        .mapToObj(arm -> new SensitivityFinding.Arm(
                                arms().get(arm), trial.count(arm, subject -> true), trial.count(arm, Subject::left)))
                        .toList(),
                trial.labels(Subject::hasGap).size());
    }

    /** One of the {@link #assumptions} in plain words. */
    public Finding statement(Assumption assumption) {
        String control = arms().get(0);
        return switch (assumption) {
            case MISSING_AT_RANDOM -> new SensitivityFinding.MissingAtRandom();
            case JUMP_TO_REFERENCE -> new SensitivityFinding.JumpToReference(control);
            case COPY_REFERENCE -> new SensitivityFinding.CopyReference(control);
            case COPY_INCREMENTS -> new SensitivityFinding.CopyIncrements(control);
            case BY_REASON -> reasons.statement();
        };
    }

    /** What is estimated, and the kind of standard error. */
    public List<Finding> method() {
        return List.of(
                new SensitivityFinding.Estimand(specification().response().label(), options.arm(), baseline),
                estimator.method());
    }

    @Override
    public List<Finding> conclusions() {
        List<Finding> all = new ArrayList<>(verdicts());
        all.addAll(tippingFindings());
        all.add(attendance());
        assumptions().forEach(assumption -> all.add(statement(assumption)));
        all.addAll(method());
        return List.copyOf(all);
    }

    @Override
    public List<Finding> cautions() {
        List<Finding> all = new ArrayList<>(trial.cautions());
        List<String> unmeasured = trial.labels(subject -> subject.stayed() == 0);
        if (!unmeasured.isEmpty()) {
            all.add(new SensitivityWarning.NeverMeasured(unmeasured));
        }
        List<String> rare = IntStream.range(0, occasions().size())
                .filter(at -> trial.subjects().stream()
                                .filter(subject -> subject.measuredAt(at))
                                .count()
                        < REGULAR_SHARE * trial.subjects().size())
                .mapToObj(at -> occasion(trial, at))
                .toList();
        if (!rare.isEmpty()) {
            all.add(new SensitivityWarning.RareVisits(rare));
        }
        all.addAll(reasons.cautions());
        all.addAll(estimator.cautions());
        // The fit left out the rows without a response, but here they are filled in.
        trial.fit().cautions().stream()
                .filter(finding -> !(finding instanceof TableFinding.RowsLeftOut
                        && specification().response().columns().containsAll(finding.columns())))
                .forEach(all::add);
        return List.copyOf(all);
    }

    /** For a sentence, in which a bare number needs its column's name. */
    private static String occasion(Trial trial, int at) {
        String name = trial.visits().names().get(at);
        return name.chars().anyMatch(Character::isLetter) ? name : trial.time() + " " + name;
    }

    private IntStream treated() {
        return IntStream.range(1, trial.arms().size());
    }

    private int left(int arm) {
        return trial.count(arm, subject -> subject.stayed() <= visit);
    }

    private List<SensitivityFinding.Shift> shifts(int arm) {
        TippingPoint point = tipping.get(arm - 1);
        return List.of(
                new SensitivityFinding.Shift(arms().get(arm), left(arm), point.inArm()),
                new SensitivityFinding.Shift(arms().get(0), left(0), point.inControl()));
    }
}
