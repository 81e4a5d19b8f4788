package org.longmix.report;

import java.util.List;
import java.util.Map;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.data.Sample;
import org.longmix.report.data.SubjectLabels;
import org.longmix.report.data.Tables;

/** Plots of a table of subject effects, with a panel for each level and term. */
final class EffectPlots {
    private static final String SUBJECT = "subject";
    private static final int MOST_POINTS = 6_000;
    private static final int MOST_IN_PANEL = 600;

    private EffectPlots() {}

    /** Needs the columns Lower and Upper too. */
    static Figure ranked(Table effects, MixedModel model) {
        String noun = noun(effects, model);
        Figure figure = new Figure(
                (noun.equals(SUBJECT) ? "Subject effects" : "Effects of subjects and other units") + " in order",
                Axis.integer("Rank, from the highest"),
                Axis.number("Difference from the average"
                        + (model.specification().family().isGeneralized()
                                ? " " + OutcomeWords.link(model.specification().family())
                                : "")));
        figure.note("Bars are " + Format.level(model.confidence())
                + (ModelMethods.isLatent(model)
                        ? " intervals, given the estimated variances. A "
                        : " intervals, which allow for the estimated variances. A ")
                + noun
                + " whose bar misses the dashed line clearly differs from the average.");
        Map<String, Table> panels = panels(effects);
        panels.forEach((title, all) -> {
            Table drawn = sampled(all, "Estimate", panels.size(), noun, figure);
            double[] x = Tables.numbers(drawn, "Rank");
            double[] y = Tables.numbers(drawn, "Estimate");
            figure.panel(title)
                    .horizontal(0)
                    .add(named(
                            Layer.intervals(
                                            Key.PLAIN,
                                            x,
                                            y,
                                            Tables.numbers(drawn, "Lower"),
                                            Tables.numbers(drawn, "Upper"))
                                    .faint(),
                            drawn,
                            model))
                    .add(named(Layer.points(Key.PLAIN, x, y), drawn, model));
        });
        return figure.withFreeRanges();
    }

    /** Needs the columns that the diagnostics add. */
    static Figure normal(Table effects, MixedModel model) {
        String noun = noun(effects, model);
        Figure figure = new Figure(
                "Weighted normal plot of "
                        + (noun.equals(SUBJECT) ? "subject effects" : "the effects of subjects and other units"),
                Axis.number("Normal quantile"),
                Axis.number("Standardized effect"));
        figure.note("Normal effects follow the dashed line. " + Format.sentence(noun)
                + "s with more information weigh more.");
        Map<String, Table> panels = panels(effects);
        panels.forEach((title, all) -> {
            Table drawn = sampled(all, "Standardized effect", panels.size(), noun, figure);
            figure.panel(title)
                    .diagonal()
                    .add(named(
                            Layer.points(
                                    Key.PLAIN,
                                    Tables.numbers(drawn, "Normal quantile"),
                                    Tables.numbers(drawn, "Standardized effect")),
                            drawn,
                            model));
        });
        return figure;
    }

    /** Neither a site nor an eye is a subject. */
    private static String noun(Table effects, MixedModel model) {
        String level = SubjectLabels.level(model.subjectColumns());
        return Tables.distinct(effects, "Level").stream().allMatch(level::equals) ? SUBJECT : "unit";
    }

    private static Map<String, Table> panels(Table effects) {
        return Tables.split(effects, List.of("Level", "Term"));
    }

    private static Table sampled(Table all, String column, int panels, String noun, Figure figure) {
        Sample sample = Sample.of(Tables.numbers(all, column), Math.min(MOST_IN_PANEL, MOST_POINTS / panels), noun);
        figure.note(sample.note());
        return all.select(sample.rows());
    }

    /** Only the subjects' own level can be selected: a site is no subject, even if it shares a label with one. */
    private static Layer named(Layer layer, Table effects, MixedModel model) {
        String level = SubjectLabels.level(model.subjectColumns());
        return Tables.distinct(effects, "Level").equals(List.of(level))
                ? layer.ofSubjects(level, effects.column("Subject")::text)
                : layer.named(row -> Tables.text(effects, "Level", row) + " " + Tables.text(effects, "Subject", row));
    }
}
