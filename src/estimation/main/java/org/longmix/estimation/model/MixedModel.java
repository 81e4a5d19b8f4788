package org.longmix.estimation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.face.ModelParts;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.grid.StudyDesign;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.predict.SubjectEffects;
import org.longmix.estimation.solution.LatentPart;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** A fitted model: what is saved, and what travels between nodes. Immutable; a table is computed when first asked for. */
public final class MixedModel implements Result {
    private final ModelParameters parameters;
    private final FitSummary summary;
    private final DfMethod dfMethod;
    private final double confidence;
    private final ModelParts deferred;
    private final Lazy<Table> fixedEffects = new Lazy<>(() -> inference().fixedEffects(confidence()));
    private final Lazy<JointTests> jointTests =
            new Lazy<>(() -> JointTests.of(predictors(), Faces.TESTS.of(inference())));
    private final Lazy<Table> subjectEffects = new Lazy<>(() -> SubjectEffects.of(parameters()));
    private final Lazy<Table> subjectEffectLimits = new Lazy<>(() -> SubjectEffects.limits(parameters(), confidence()));

    static {
        Faces.MODEL.provide(MixedModel::new);
        Faces.PROFILE_LIMITS.provide(model -> model.deferred.profileLimits().get());
        Faces.PREDICTORS.provide(MixedModel::predictors);
    }

    MixedModel(ModelParts parts) {
        parameters = parts.parameters();
        summary = parts.summary();
        dfMethod = parts.dfMethod();
        confidence = Confidence.check(parts.confidence());
        deferred = parts;
    }

    /** With Satterthwaite's degrees of freedom and 95% intervals. */
    public static MixedModel of(Fit fit) {
        return of(fit, DfMethod.SATTERTHWAITE, Confidence.DEFAULT, Progress.NONE);
    }

    /** @param progress can cancel the work that tables need, whenever they are asked for */
    public static MixedModel of(Fit fit, DfMethod dfMethod, double confidence, Progress progress) {
        dfMethod.requireSuitable(fit.specification().family());
        dfMethod.requireSuitable(fit.options().method());
        Supplier<Inference> inference = new Lazy<>(() -> Inference.of(fit, dfMethod, progress.silent()));
        Supplier<double[]> limits = new Lazy<>(() -> CovarianceIntervals.limits(fit, confidence, progress.silent()));
        return new MixedModel(new ModelParts(
                fit.parameters(),
                FitSummary.of(fit),
                dfMethod,
                confidence,
                inference,
                () -> StudyDesign.of(
                        Faces.ESTIMATES.of(fit.parameters()).coding().terms(),
                        inference.get().covariates(),
                        fit.table(),
                        Faces.DESIGN.of(fit).layout()),
                () -> ExplainedVariance.of(fit),
                () -> CovarianceMatrices.of(fit),
                limits,
                () -> RowsFingerprint.of(fit.specification(), fit.table()),
                fit::ending,
                () -> Stream.of(
                                fit.cautions().stream(),
                                inference.get().cautions().stream(),
                                CovarianceIntervals.cautions(fit.parameters(), limits.get()))
                        .flatMap(some -> some)
                        .toList()));
    }

    /** This model, once it has computed all that needs the fitted rows and has let go of them. */
    public MixedModel detached() {
        return detached(Progress.NONE);
    }

    public MixedModel detached(Progress progress) {
        for (Runnable step : List.<Runnable>of(
                Faces.ESTIMATES.of(parameters)::uncertainty,
                Faces.ESTIMATES.of(parameters)::evidence,
                Faces.ESTIMATES.of(parameters)::effects,
                this::predictors,
                this::explainedVariance,
                this::covarianceMatrix,
                this::rowsFingerprint,
                this::ending,
                this::cautions)) {
            progress.checkCancelled();
            step.run();
        }
        return this;
    }

    /**
     * This model without the label, sums or times of any subject or other unit, for sharing. Its tests and means are the
     * same. It predicts every subject and site as a new one, and has no {@link #subjectEffects}.
     *
     * @throws InputException if estimates are named after subjects, as when the subject is also a predictor
     */
    public MixedModel withoutSubjects() {
        return holdsSubjects() ? WithoutSubjects.of(this) : this;
    }

    /** False for a model that {@link #withoutSubjects} made, also once it is saved and opened. */
    public boolean holdsSubjects() {
        return Faces.ESTIMATES.of(parameters).totals().isEmpty();
    }

    /**
     * The same fit again, for methods that need the rows.
     *
     * @throws InputException unless the table holds the rows that were fitted, in any order
     */
    public Fit refit(Table written, Progress progress) {
        Table table = parameters.read(written);
        RowsFingerprint given = RowsFingerprint.of(specification(), table);
        if (!given.sameRows(rowsFingerprint())) {
            String difference = given.rows() == rowsUsed()
                    ? "column "
                            + Text.quote(
                                    given.firstDifference(rowsFingerprint()).orElseThrow()) + " holds other values"
                    : "it has " + given.rows() + " usable rows instead of " + rowsUsed();
            throw new InputException(
                    "This is not the table that " + Text.quote(specification().label()) + " was fitted on: "
                            + difference + ". Supply that table, or fit the model on this one.");
        }
        return Fit.of(specification(), table, summary.options(), progress);
    }

    public Specification specification() {
        return parameters.specification();
    }

    public ModelParameters parameters() {
        return parameters;
    }

    public FitSummary summary() {
        return summary;
    }

    /** The columns that the model reads, as the fitted table typed them. */
    public Schema inputSchema() {
        return Faces.ESTIMATES.of(parameters).coding().inputs();
    }

    public List<String> subjectColumns() {
        return parameters.subjectColumns();
    }

    /** The columns that tell one series of measurements from another: a subject's, or that of a part such as an eye. */
    public List<String> seriesColumns() {
        return Faces.ESTIMATES.of(parameters).coding().terms().series();
    }

    public Optional<String> timeColumn() {
        return parameters.timeColumn();
    }

    /** The labels of a response of two values, the event last, or its grades from the lowest up; else none. */
    public List<String> grades() {
        return Faces.ESTIMATES.of(parameters).coding().terms().grades();
    }

    /** The levels of random effects that cross the subjects. */
    public List<String> crossedFactors() {
        ModelTerms terms = Faces.ESTIMATES.of(parameters).coding().terms();
        return terms.levels().stream().limit(terms.crossed()).map(Level::name).toList();
    }

    /** 1 for Laplace's approximation, and 0 where no integral was approximated. */
    public int quadraturePoints() {
        return specification().random().isEmpty()
                ? 0
                : Faces.ESTIMATES
                        .of(parameters)
                        .latent()
                        .map(LatentPart::points)
                        .orElse(0);
    }

    public Method method() {
        return summary.options().method();
    }

    public Algorithm algorithm() {
        return summary.options().algorithm();
    }

    public DfMethod dfMethod() {
        return dfMethod;
    }

    public double confidence() {
        return confidence;
    }

    public double logLikelihood() {
        return summary.logLikelihood();
    }

    public int parameterCount() {
        return parameters.count();
    }

    /** It counts coefficients and covariance parameters under both methods, as R does. */
    public double aic() {
        return 2.0 * parameterCount() - 2 * logLikelihood();
    }

    /** Its sample size is the number of rows, as in lme4. */
    public double bic() {
        return Math.log(rowsUsed()) * parameterCount() - 2 * logLikelihood();
    }

    public int rowsUsed() {
        return summary.rowsUsed();
    }

    public int subjects() {
        return summary.subjects();
    }

    public RowsFingerprint rowsFingerprint() {
        return deferred.fingerprint().get();
    }

    public boolean converged() {
        return summary.converged();
    }

    public boolean singular() {
        return summary.singular();
    }

    public String verdict() {
        return summary.verdict();
    }

    /** How the fit ended: a warning unless it converged. */
    public Finding ending() {
        return deferred.ending().get();
    }

    /** The effects of the predictors, the variance that they explain, and the {@link #ending}. */
    @Override
    public List<Finding> conclusions() {
        return ModelFindings.of(this, jointTests.get());
    }

    @Override
    public List<Finding> cautions() {
        return deferred.warnings().get();
    }

    /** Each with its remedy. */
    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        List<ResultTable> tables = new ArrayList<>(List.of(
                ResultTable.of("fit", this::fitTable),
                ResultTable.of("fixed-effects", this::fixedEffects),
                ResultTable.of("joint-tests", this::jointTests),
                ResultTable.of("term-tests", this::termTests),
                ResultTable.of("covariance", this::covariance),
                ResultTable.of("covariance-matrix", this::covarianceMatrix),
                ResultTable.of("coefficient-covariance", this::coefficientCovariance),
                ResultTable.of("parameter-covariance", this::parameterCovariance),
                ResultTable.of("subject-effects", this::subjectEffects),
                ResultTable.of("iterations", this::iterations),
                ResultTable.of("dropped-rows", this::droppedRows)));
        if (specification().family().isGeneralized()) {
            tables.add(2, ResultTable.of("ratios", this::ratios));
        }
        return List.copyOf(tables);
    }

    public Inference inference() {
        return deferred.inference().get();
    }

    public ExplainedVariance explainedVariance() {
        return deferred.explainedVariance().get();
    }

    public Table fitTable() {
        ExplainedVariance explained = explainedVariance();
        return ResultSchemas.FIT
                .builder()
                .add(
                        method().name(),
                        algorithm().id(),
                        logLikelihood(),
                        aic(),
                        bic(),
                        parameterCount(),
                        rowsUsed(),
                        summary.rowsDropped(),
                        subjects(),
                        summary.history().size() - 1,
                        converged(),
                        singular(),
                        explained.marginal(),
                        explained.conditional(),
                        explained.intraclassCorrelation(),
                        specification().label(),
                        verdict())
                .build();
    }

    public Table fixedEffects() {
        return fixedEffects.get();
    }

    /**
     * The odds or rate ratio of each coefficient but the intercept and the thresholds.
     *
     * @throws InputException for a measured response
     */
    public Table ratios() {
        if (!specification().family().isGeneralized()) {
            throw new InputException(
                    Text.quote(specification().response().label())
                            + " is modelled as a measurement, so its effects are differences, not odds or rate ratios. Choose the fixed effects.");
        }
        Table effects = fixedEffects();
        int first = specification().family() == Family.ORDINAL
                ? grades().size() - 1
                : specification().fixed().contains(Term.INTERCEPT) ? 1 : 0;
        TableBuilder table = ResultSchemas.RATIOS.builder();
        for (int row = first; row < effects.rowCount(); row++) {
            table.add(
                    effects.column("Term").text(row),
                    Math.exp(effects.numbers("Estimate").get(row)),
                    Math.exp(effects.numbers("Lower").get(row)),
                    Math.exp(effects.numbers("Upper").get(row)),
                    effects.numbers("p-value").get(row));
        }
        return table.build();
    }

    /**
     * A test for each column of the table, and for each set that interacts, of all terms made from them. Other categories
     * are averaged equally and other numbers are at their mean, so the tests do not depend on how the formula is written.
     */
    public Table jointTests() {
        return jointTests.get().table();
    }

    /** The groups that the model compares: those with courses of their own, or else a column named like a treatment. */
    public List<String> groupColumns() {
        PredictorSpace space = predictors();
        List<String> own = space.courseGroups();
        return own.isEmpty()
                ? space.columns().stream()
                        .filter(column -> ColumnNames.COMPARED.suggestedBy(column)
                                && !space.groups(column).isEmpty())
                        .min(ColumnNames.GROUPS_FIRST)
                        .stream()
                        .toList()
                : own;
    }

    private PredictorSpace predictors() {
        return new PredictorSpace(
                Faces.ESTIMATES.of(parameters).coding().terms(),
                inference().covariates(),
                deferred.design().get(),
                Faces.ESTIMATES
                        .of(parameters)
                        .coding()
                        .userCoefficients(
                                Faces.ESTIMATES.of(parameters).standard().coefficients()));
    }

    public Table termTests() {
        return inference().termTests();
    }

    public Table covariance() {
        return CovarianceIntervals.table(parameters, deferred.profileLimits().get(), confidence);
    }

    public Table covarianceMatrix() {
        return deferred.covarianceMatrix().get();
    }

    /** By the model's method of inference, as the standard errors of {@link #fixedEffects} are. */
    public Table coefficientCovariance() {
        return EstimateCovariances.ofCoefficients(this);
    }

    /** The sampling covariance of the estimates in {@link #covariance}. */
    public Table parameterCovariance() {
        return EstimateCovariances.ofParameters(parameters);
    }

    public Table subjectEffects() {
        return subjectEffects.get();
    }

    /** Lower and Upper for each row of {@link #subjectEffects}, allowing for the estimated covariance parameters. */
    public Table subjectEffectLimits() {
        return subjectEffectLimits.get();
    }

    public Table iterations() {
        TableBuilder table = ResultSchemas.ITERATIONS.builder();
        summary.history()
                .forEach(line -> table.add(line.number(), line.logLikelihood(), line.criterion(), line.step()));
        return table.build();
    }

    public Table droppedRows() {
        TableBuilder table = ResultSchemas.DROPPED_ROWS.builder();
        summary.missingByColumn().forEach((column, rows) -> table.add(column, rows));
        return table.build();
    }
}
