package org.longmix.estimation.fit;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;

/** Simulates rows that a pilot was not fitted to, and fits them as its refits. */
final class Planning implements Faces.Planned {
    private final Solution pilot;
    private final FitOptions options;
    private final ModelFrame frame;
    private final LatentRows rows;

    /** @param chosen those of the coded rows that are measured */
    Planning(Solution pilot, FitOptions options, NewRows coded, int[] chosen) {
        this.pilot = pilot;
        this.options = options;
        frame = coded.frame();
        rows = LatentRows.of(frame, coded.design()).select(chosen);
    }

    @Override
    public Design design() {
        return rows.design();
    }

    @Override
    public Function<DoubleSupplier, double[]> simulation(double[] coefficients) {
        LinearEstimates truth = pilot.estimates().withCoefficients(coefficients);
        int tableRows = frame.table().rowCount();
        if (pilot instanceof LatentSolution latent) {
            LatentFit unfitted = new LatentFit(rows, truth, Double.NaN, List.of(), Outcome.NOT_ITERATED, List::of);
            return new LatentSolution(latent.engine(), unfitted, tableRows)::simulate;
        }
        Simulation simulation = new Simulation(design(), truth);
        return normal -> simulation.draw(tableRows, normal);
    }

    @Override
    public Fit fit(double[] response, int[] kept, Progress progress) {
        LatentRows measured = (kept.length == rows.count() ? rows : rows.select(kept)).withResponse(response);
        return new Fit(frame, List::of, options, pilot.refitOn(frame, measured, progress));
    }
}
