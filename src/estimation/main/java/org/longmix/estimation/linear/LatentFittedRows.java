package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.fitted.Influence;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.table.Table;

/** The rows of a generalized or crossed fit. */
record LatentFittedRows(LatentFit fit, Table table) implements DesignRows {
    @Override
    public FittedModel model() {
        return new LinearModel(fit.estimates());
    }

    @Override
    public Design design() {
        return fit.rows().design();
    }

    @Override
    public Units units(int stratum) {
        LatentRows rows = fit.rows();
        if (stratum < rows.levels()) {
            return new Units(rows.units(stratum).ofRow(), rows.unitsByLabel(stratum));
        }
        Units series = DesignRows.super.units(stratum);
        return rows.levels() > 0
                ? series
                : new Units(series.ofRow(), IntStream.range(0, series.count()).toArray());
    }

    @Override
    public int[] unitsByGroup(int stratum) {
        if (stratum >= fit.rows().levels()) {
            return DesignRows.super.unitsByGroup(stratum);
        }
        int[] counts = new int[terms().levels().get(stratum).groups().size()];
        for (int unit = 0; unit < fit.rows().units(stratum).count(); unit++) {
            counts[fit.rows().group(stratum, unit)]++;
        }
        return counts;
    }

    @Override
    public double[] standardErrors() {
        return StandardErrors.of(fit);
    }

    @Override
    public boolean informsEveryParameter() {
        return IntStream.range(0, fit.rows().levels())
                .flatMap(level -> Arrays.stream(unitsByGroup(level)))
                .allMatch(units -> units > 0);
    }

    @Override
    public Optional<NormalClusters> clusters() {
        return Optional.empty();
    }

    @Override
    public Optional<Responses> responses() {
        return terms().specification().family().isGeneralized()
                ? Optional.of(new Responses(
                        fit.rows().response(),
                        fit.rows().trials(),
                        fit.predictors(),
                        fit.estimates().distribution()))
                : Optional.empty();
    }

    @Override
    public Optional<Scorer> scorer() {
        return terms().crossed() > 0 ? Optional.empty() : Optional.of(new LatentScorer(fit.rows()));
    }

    @Override
    public Optional<Influence> influence() {
        return Optional.empty();
    }
}
