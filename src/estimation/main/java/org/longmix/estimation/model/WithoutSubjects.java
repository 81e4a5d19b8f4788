package org.longmix.estimation.model;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.face.ModelParts;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.UnitLabels;
import org.longmix.estimation.grid.StudyDesign;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.solution.BoundaryErrors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.UnitTotals;
import org.longmix.estimation.table.Table;

/** Copies what a model holds of all subjects together. All is computed at once, so the copy cannot reach the original. */
final class WithoutSubjects {
    private WithoutSubjects() {}

    static MixedModel of(MixedModel model) {
        LinearEstimates full = Faces.ESTIMATES.of(model.parameters());
        UnitLabels labels = new UnitLabels(full.coding().terms(), model.subjects(), full::units);
        int[] counts = IntStream.range(0, full.coding().levels().size())
                .map(full::units)
                .toArray();
        LinearEstimates pooled = full.pooled(
                full.coding().with(labels.terms()),
                new UnitTotals(counts, full.latent().isPresent() ? List.of() : BoundaryErrors.information(full)));
        Inference inference = Faces.INFERENCE.of(new Faces.SavedTests(
                pooled,
                model.dfMethod(),
                Faces.TESTS.of(model.inference()).pooledMatrices(),
                model.inference().covariates()));
        StudyDesign design = Faces.PREDICTORS.of(model).design();
        ExplainedVariance explained = model.explainedVariance();
        Table matrices = CovarianceMatrices.ofNoSubject(model.covarianceMatrix(), full.coding());
        RowsFingerprint fingerprint = model.rowsFingerprint();
        double[] limits = Faces.PROFILE_LIMITS.of(model);
        Finding ending = model.ending();
        List<Finding> warnings = labels.warnings(model.cautions());
        return new MixedModel(new ModelParts(
                Faces.PARAMETERS.of(pooled),
                model.summary(),
                model.dfMethod(),
                model.confidence(),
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
