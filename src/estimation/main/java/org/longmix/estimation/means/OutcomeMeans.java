package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.findings.EffectFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeFinding;
import org.longmix.estimation.findings.OutcomeFinding.Interval;
import org.longmix.estimation.grid.InverseLink;
import org.longmix.estimation.grid.PredictorValues;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.TableBuilder;

/** A generalized model's means on the response's scale: for a typical subject, and averaged over subjects. */
final class OutcomeMeans {
    static final Schema AVERAGES =
            Schema.of(Field.number("Average estimate"), Field.number("Average lower"), Field.number("Average upper"));

    static final Schema GRADES = Schema.of(
                    Field.text("Grade"), Field.number("Probability"), Field.number("Lower"), Field.number("Upper"))
            .append(Schema.of(
                    Field.number("Average probability"), Field.number("Average lower"), Field.number("Average upper")));

    private final MixedModel model;
    private final MeansOptions options;
    private final ReferenceGrid grid;
    private final InverseLink inverse;
    private final List<String> grades;

    OutcomeMeans(MixedModel model, MeansOptions options, ReferenceGrid grid) {
        this.model = model;
        this.options = options;
        this.grid = grid;
        inverse = new InverseLink(model.parameters(), options.confidence());
        grades = model.specification().family() == Family.ORDINAL ? model.grades() : List.of();
    }

    /** A slope or a change cannot be taken back through the link. */
    boolean isMean(Mean mean) {
        return options.slope().isEmpty()
                && mean.kind() == Weighting.Kind.AVERAGE
                && !Double.isNaN(mean.estimate().value());
    }

    private double[] spread(Mean mean) {
        double[] spread = inverse.noSpread();
        mean.places().forEach(place -> Vectors.addScaled(spread, place.weight(), inverse.spread(place.where())));
        return spread;
    }

    private Interval typical(Mean mean) {
        return isMean(mean) ? inverse.mean(mean.weights(), mean.estimate(), inverse.noSpread()) : InverseLink.NONE;
    }

    private Interval averaged(Mean mean) {
        return isMean(mean) ? inverse.mean(mean.weights(), mean.estimate(), spread(mean)) : InverseLink.NONE;
    }

    private Interval grade(int grade, Mean mean, double[] spread) {
        return isMean(mean) ? inverse.grade(grade, mean.weights(), mean.estimate(), spread) : InverseLink.NONE;
    }

    private static List<Double> cells(Interval interval) {
        return List.of(interval.estimate(), interval.lower(), interval.upper());
    }

    List<Double> typicalCells(Mean mean) {
        return cells(typical(mean));
    }

    /** The probabilities of the grades, as further columns of the means. */
    Schema gradeColumns() {
        return new Schema(Stream.of("Probability of ", "Average probability of ")
                .flatMap(kind -> grades.stream().map(grade -> Field.number(kind + grade)))
                .toList());
    }

    /** The {@link #AVERAGES} and the {@link #gradeColumns}. */
    List<Double> furtherCells(Mean mean) {
        List<Double> cells = new ArrayList<>(cells(averaged(mean)));
        for (double[] spread : grades.isEmpty() ? List.<double[]>of() : List.of(inverse.noSpread(), spread(mean))) {
            IntStream.range(0, grades.size())
                    .forEach(k -> cells.add(grade(k, mean, spread).estimate()));
        }
        return cells;
    }

    void addGrades(Mean mean, TableBuilder table) {
        for (int k = 0; isMean(mean) && k < grades.size(); k++) {
            List<Object> cells = new ArrayList<>(mean.labels());
            cells.addAll(mean.group());
            cells.add(grades.get(k));
            cells.addAll(cells(grade(k, mean, inverse.noSpread())));
            cells.addAll(cells(grade(k, mean, spread(mean))));
            table.add(cells.toArray());
        }
    }

    /** @param ends the only mean, or the lowest and the highest */
    List<Finding> findings(List<Mean> ends) {
        Specification spec = model.specification();
        boolean mixed = !spec.random().isEmpty();
        List<Finding> findings = new ArrayList<>();
        findings.add(new OutcomeFinding.ResponseMeans(
                spec.family(),
                mixed,
                ends.stream()
                        .map(mean -> new OutcomeFinding.MeanAt(place(mean), typical(mean), averaged(mean)))
                        .toList(),
                options.confidence()));
        spec.offset().ifPresent(offset -> {
            List<EffectFinding.Point> held = grid.others().stream()
                    .filter(axis -> offset.columns().contains(axis.column())
                            && axis.settings().size() == 1)
                    .map(axis -> new EffectFinding.Point(
                            axis.column(),
                            axis.atMean()
                                    ? Format.number(axis.settings().get(0).number())
                                    : axis.settings().get(0).label()))
                    .toList();
            if (!held.isEmpty()) {
                findings.add(new OutcomeFinding.AtExposure(offset.label(), held));
            }
        });
        if (!grades.isEmpty()) {
            findings.add(new OutcomeFinding.MeanGrades(grades, inverse.scores()));
        } else if (!model.grades().isEmpty()) {
            findings.add(new OutcomeFinding.Event(
                    spec.response().label(), model.grades().get(1)));
        }
        if (mixed) {
            findings.add(new OutcomeFinding.TypicalAndAveraged(spec.family()));
        }
        return findings;
    }

    private String place(Mean mean) {
        List<String> columns = Stream.concat(grid.compared().stream(), grid.by().stream())
                .map(PredictorValues::column)
                .toList();
        List<String> labels =
                Stream.concat(mean.labels().stream(), mean.group().stream()).toList();
        return IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i) + " = " + labels.get(i))
                .collect(Collectors.joining(", "));
    }
}
