package org.longmix.report;

import java.util.List;
import org.longmix.estimation.bootstrap.Bootstrap;
import org.longmix.estimation.bootstrap.BootstrapOptions;
import org.longmix.estimation.bootstrap.Resampling;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** Bootstrap intervals, and the replicates behind each. */
final class BootstrapPage {
    private static final int MOST_HISTOGRAMS = 120;

    private BootstrapPage() {}

    static Page of(Bootstrap bootstrap) {
        Page page = new Page(
                        "Bootstrap of the model of "
                                + bootstrap.specification().response().label(),
                        bootstrap.specification().label())
                .keyFigure("Replicates used", Format.count(bootstrap.used()))
                .keyFigure("Failed", Format.count(bootstrap.failed()))
                .keyFigure("Singular", Format.count(bootstrap.singular()))
                .methods(ModelMethods.model(bootstrap.specification()));
        return addTo(page, bootstrap).methods(ModelMethods.SOFTWARE);
    }

    /** The bootstrap as a section of its own page, or of the fit's. */
    static Page addTo(Page page, Bootstrap bootstrap) {
        BootstrapOptions options = bootstrap.options();
        String level = Format.level(options.confidence());
        return page.result(bootstrap)
                .section("Bootstrap")
                .table(
                        (bootstrap.specification().family().isCount() ? "Rate" : "Odds") + " ratios, with " + level
                                + " bootstrap intervals",
                        "Each is the exponential of a coefficient below, and holds within a subject. A ratio of 1 means no effect.",
                        bootstrap.ratios())
                .table(
                        level + " studentised intervals",
                        "Where Std. error is far from Model std. error, the model's own intervals are in doubt.",
                        bootstrap.intervals())
                .figures(histograms(bootstrap, level))
                .methods("We took " + level + " studentised (bootstrap-t) intervals from "
                        + Format.count(options.replicates(), "bootstrap replicate")
                        + (options.resampling() == Resampling.SUBJECTS
                                ? ", resampling whole subjects with replacement"
                                : ", simulating from the fitted model")
                        + " (seed " + options.seed() + ")"
                        + (bootstrap.failed() == 0
                                ? "."
                                : "; " + Format.count(bootstrap.failed()) + " could not be fitted and were left out.")
                        + " Those of the coefficients are symmetric, and no narrower than normal theory gives.");
    }

    private static Figure histograms(Bootstrap bootstrap, String level) {
        Table intervals = bootstrap.intervals();
        List<Column> names = intervals.only("Level", "Group", "Parameter").columns();
        Figure figure =
                new Figure("The replicates of each parameter", Axis.number("Estimate"), Axis.integer("Replicates"));
        for (int row = 0; row < Math.min(intervals.rowCount(), MOST_HISTOGRAMS); row++) {
            figure.panel(Tables.label(names, row, ": "))
                    .vertical(Tables.number(intervals, "Lower", row))
                    .vertical(Tables.number(intervals, "Upper", row))
                    .add(Histogram.of(bootstrap.draws(row)));
        }
        return figure.withFreeRanges()
                .note("The dashed lines bound the " + level
                        + " interval. It is studentised, so they are not percentiles of these replicates.")
                .note(
                        intervals.rowCount() > MOST_HISTOGRAMS
                                ? "Shows the first " + MOST_HISTOGRAMS + " of "
                                        + Format.count(intervals.rowCount(), "parameter") + "."
                                : "");
    }
}
