package org.longmix.estimation.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.longmix.estimation.InputException;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.face.ModelParts;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Severity;
import org.longmix.estimation.frame.Occasions;
import org.longmix.estimation.grid.StudyDesign;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.model.FitSummary;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.ResultSchemas;
import org.longmix.estimation.model.RowsFingerprint;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.table.Table;

/** Writes and reads a fitted model. Streams are left open. */
public final class ModelJson {
    private static final Document DOCUMENT = new Document("model", 2);

    /** Only a model that 1.0.0 would misread needs version 2. The others stay open to that release. */
    private static final Document AS_RELEASED = new Document("model", 1);

    private ModelJson() {}

    public static void write(MixedModel model, OutputStream out) throws IOException {
        Occasions occasions =
                Faces.ESTIMATES.of(model.parameters()).coding().errors().occasions();
        boolean asReleased = model.holdsSubjects()
                && !Faces.ESTIMATES.of(model.parameters()).coding().terms().isLatent()
                && SpecificationJson.suitsVersionOne(model.specification())
                && !CodingJson.holdsMeansOfOuterSubjects(
                        Faces.ESTIMATES.of(model.parameters()).coding())
                && !(occasions.isContinuous() && !occasions.labels().isEmpty());
        (asReleased ? AS_RELEASED : DOCUMENT).write(fields(model), out);
    }

    /** @throws InputException if it is something else, is damaged, or is from a newer release */
    public static MixedModel read(InputStream in) throws IOException {
        return DOCUMENT.read(in, ModelJson::from);
    }

    static Fields fields(MixedModel model) {
        ExplainedVariance explained = model.explainedVariance();
        Fields fields = new Fields()
                .put("summary", SummaryJson.fields(model.summary()))
                .put("warnings", model.warnings())
                .putEach("warningDetails", model.cautions(), FindingJson::fields)
                .put("verdictDetails", FindingJson.fields(model.ending()))
                .put("confidence", model.confidence())
                .put("marginalR2", explained.marginal())
                .put("conditionalR2", explained.conditional())
                .put("intraclassCorrelation", explained.intraclassCorrelation())
                .put("betweenSubjects", explained.betweenSubjects())
                .put("covarianceMatrices", model.covarianceMatrix())
                .putEach(
                        "fingerprint",
                        model.rowsFingerprint().byColumn().entrySet(),
                        entry -> new Fields()
                                .put("column", entry.getKey())
                                .put("hash", Long.toHexString(entry.getValue())))
                .put("inference", InferenceJson.fields(model.inference()))
                .put(
                        "studyDesign",
                        StudyDesignJson.fields(Faces.PREDICTORS.of(model).design()))
                .put("parameters", ParametersJson.fields(Faces.ESTIMATES.of(model.parameters())));
        return model.summary().options().profileIntervals()
                ? fields.put("profileLimits", Faces.PROFILE_LIMITS.of(model))
                : fields;
    }

    static MixedModel from(Stored stored) {
        FitSummary summary = SummaryJson.from(stored.at("summary"));
        LinearEstimates parameters = ParametersJson.from(stored.at("parameters"));
        Inference inference = InferenceJson.from(stored.at("inference"), parameters);
        StudyDesign design = StudyDesignJson.from(stored.at("studyDesign"));
        ExplainedVariance explained = new ExplainedVariance(
                stored.at("marginalR2").number(),
                stored.at("conditionalR2").number(),
                stored.at("intraclassCorrelation").number(),
                stored.at("betweenSubjects").isAbsent()
                        ? Double.NaN
                        : stored.at("betweenSubjects").number());
        Table matrices = stored.at("covarianceMatrices").table(ResultSchemas.COVARIANCE_MATRIX);
        RowsFingerprint fingerprint = new RowsFingerprint(
                summary.rowsUsed(),
                stored.at("fingerprint")
                        .map(
                                "column",
                                entry -> Long.parseUnsignedLong(entry.at("hash").text(), 16)));
        Finding ending = FindingJson.from(
                stored.at("verdictDetails"), summary.verdict(), summary.converged() ? Severity.NOTE : Severity.WARNING);
        List<Finding> warnings = FindingJson.warnings(
                stored.at("warningDetails"), stored.at("warnings").texts());
        double[] limits = summary.options().profileIntervals()
                ? stored.at("profileLimits").numbers()
                : new double[0];
        if (summary.options().profileIntervals()
                && limits.length != 2 * parameters.reported().size()) {
            throw new InputException(
                    "The saved model is damaged: its profile intervals are not those of its variances. Fit it again.");
        }
        return Faces.MODEL.of(new ModelParts(
                Faces.PARAMETERS.of(parameters),
                summary,
                inference.method(),
                stored.at("confidence").number(),
                () -> inference,
                () -> design,
                () -> explained,
                () -> matrices,
                () -> limits,
                () -> fingerprint,
                () -> ending,
                () -> warnings));
    }
}
