package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.PlannedRows;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Orthonormal;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Table;

/** Planned rows under the coding of a pilot, so that its coefficients, knots and hypotheses keep their meaning. */
record LinearPlan(Faces.Planned planned, double[] estimated) implements PlannedRows {
    /** On the scale of a link: a ratio of 160,000. Counts beyond it take minutes to draw. */
    private static final double LARGEST_LOG_RATIO = 12;

    /** In standard deviations. Beyond it the errors drown in rounding. */
    private static final double LARGEST_SHIFT = 1e6;

    static LinearPlan of(Fit pilot, Table table, IntPredicate measured, Progress progress) {
        NewRows coded = NewRows.of(Faces.DESIGN.of(pilot).coding(), table, progress);
        coded.obstacles().forEach((row, reason) -> {
            if (measured.test(row)) {
                throw new InputException("The planned study has a row that the model cannot describe: " + reason + ".");
            }
        });
        int[] tableRows = coded.design().layout().tableRows();
        int[] rows = IntStream.range(0, tableRows.length)
                .filter(row -> measured.test(tableRows[row]))
                .toArray();
        return new LinearPlan(
                Faces.PLANNED.of(pilot).apply(coded, rows),
                Faces.ESTIMATES.of(pilot.parameters()).standard().coefficients());
    }

    @Override
    public int[] tableRows() {
        return planned.design().layout().tableRows();
    }

    @Override
    public Source source(double[] coefficients, List<double[]> zeroed) {
        Coding coding = planned.design().coding();
        int p = coding.coefficients();
        int[] kept = Arrays.copyOf(coding.orthogonalisation().kept(), p);
        Matrix factor = coding.orthogonalisation().factor();
        double[] standard = factor.block(0, 0, p, p).times(Vectors.gather(coefficients, kept));
        // The standard columns are orthonormal, so this projection changes the pilot's means least.
        Orthonormal directions = new Orthonormal();
        for (double[] row : zeroed) {
            double[] contrast = coding.standardRow(Vectors.gather(row, kept));
            directions.extend(contrast, 1e-7 * Vectors.length(contrast));
        }
        directions.vectors().forEach(unit -> Vectors.addScaled(standard, -Vectors.dot(unit, standard), unit));
        Vectors.addScaled(standard, -1, factor.block(0, p, p, 1).cells());
        Vectors.scale(standard, 1 / coding.responseScale());
        requireNearThePilot(Vectors.moved(standard, -1, estimated));
        return planned.simulation(standard)::apply;
    }

    private void requireNearThePilot(double[] change) {
        Design design = planned.design();
        Family family = design.coding().specification().family();
        double most = family.isCount() ? LARGEST_LOG_RATIO : LARGEST_SHIFT;
        if (IntStream.range(0, design.rows())
                .anyMatch(row -> !(Math.abs(Vectors.dot(design.fixedRow(row), change)) <= most))) {
            throw new InputException(
                    "The effects take the response too far from the pilot's to be simulated. Give each in the units of its coefficient"
                            + (family.isCount() ? ", as the logarithm of a rate ratio." : "."));
        }
    }

    @Override
    public JointTest test(
            double[] response, int[] kept, List<double[]> hypothesis, DfMethod method, Progress progress) {
        if (kept.length <= planned.design().coding().coefficients()) {
            throw new InputException("The study has no more measurements than the model has coefficients.");
        }
        Fit fit = planned.fit(response, kept, progress);
        if (!fit.converged()) {
            throw new InputException("The fit did not converge.");
        }
        return Faces.TESTS.of(Inference.of(fit, method, progress)).test(hypothesis);
    }
}
