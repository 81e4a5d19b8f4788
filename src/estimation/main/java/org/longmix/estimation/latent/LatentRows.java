package org.longmix.estimation.latent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.table.TextColumn;

/** A design with what a generalized or crossed model needs beside it. Arrays follow the layout, and are not to be changed. */
public final class LatentRows {
    /**
     * The units of a level, numbered from 0 as they first occur. A cluster that was drawn twice has units of its own each time.
     *
     * @param ofRow the unit of each row
     * @param firstRows the first row of each unit
     */
    public record Units(int[] ofRow, int[] firstRows) {
        public int count() {
            return firstRows.length;
        }
    }

    private final Design design;
    private final double[] offsets;
    private final double[] trials;
    private final List<TextColumn> crossedLabels;
    private final Lazy<List<Units>> units = new Lazy<>(this::number);

    private LatentRows(Design design, double[] offsets, double[] trials, List<TextColumn> crossedLabels) {
        this.design = design;
        this.offsets = offsets;
        this.trials = trials;
        this.crossedLabels = crossedLabels;
    }

    /** @param design of that frame */
    public static LatentRows of(ModelFrame frame, Design design) {
        return new LatentRows(
                design,
                frame.offsets(),
                frame.trials(),
                IntStream.range(0, frame.terms().crossed())
                        .mapToObj(level -> frame.terms().unitLabels(level, frame.table()))
                        .toList());
    }

    public Design design() {
        return design;
    }

    public int count() {
        return design.rows();
    }

    public int levels() {
        return design.coding().levels().size();
    }

    public double[] response() {
        return design.response();
    }

    public double[] offsets() {
        return offsets;
    }

    public double[] trials() {
        return trials;
    }

    /** The standard columns of X. */
    public double[][] fixed() {
        return Arrays.copyOfRange(design.columns(), design.firstColumn(-1), design.columns().length - 1);
    }

    /** The standard columns of a level's Z. */
    public double[][] random(int level) {
        return Arrays.copyOfRange(design.columns(), design.firstColumn(level), design.firstColumn(level - 1));
    }

    /** The offset plus Xβ, in a new array. */
    public double[] fixedPart(double[] coefficients) {
        double[] sum = offsets.clone();
        double[][] fixed = fixed();
        for (int j = 0; j < fixed.length; j++) {
            Vectors.addScaled(sum, coefficients[j], fixed[j]);
        }
        return sum;
    }

    public Units units(int level) {
        return units.get().get(level);
    }

    public int group(int level, int unit) {
        return design.group(level, units(level).firstRows[unit]);
    }

    public String label(int level, int unit) {
        return level < crossedLabels.size()
                ? crossedLabels.get(level).text(design.layout().tableRows()[units(level).firstRows[unit]])
                : design.layout().label(level, unit);
    }

    /** A level's units in the order of their labels, which does not depend on the order of the table's rows. */
    public int[] unitsByLabel(int level) {
        return IntStream.range(0, units(level).count())
                .boxed()
                .sorted(Comparator.comparing(unit -> label(level, unit)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Effects in the order of the units' numbers, by their labels. */
    public List<Map<String, UnitEffect>> byLabel(List<List<UnitEffect>> effects) {
        List<Map<String, UnitEffect>> all = new ArrayList<>();
        for (int level = 0; level < levels(); level++) {
            Map<String, UnitEffect> own = new LinkedHashMap<>();
            for (int unit = 0; unit < units(level).count(); unit++) {
                own.put(label(level, unit), effects.get(level).get(unit));
            }
            all.add(own);
        }
        return all;
    }

    public LatentRows select(int[] rows) {
        return new LatentRows(
                design.select(rows), Vectors.gather(offsets, rows), Vectors.gather(trials, rows), crossedLabels);
    }

    /** @param byTableRow in the user's units */
    public LatentRows withResponse(double[] byTableRow) {
        return new LatentRows(design.withResponse(byTableRow), offsets, trials, crossedLabels);
    }

    private List<Units> number() {
        return IntStream.range(0, levels())
                .mapToObj(level -> level < crossedLabels.size() ? crossed(crossedLabels.get(level)) : nested(level))
                .toList();
    }

    private Units nested(int level) {
        int[] starts = design.layout().starts(level);
        int[] ofRow = new int[count()];
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            Arrays.fill(ofRow, starts[unit], starts[unit + 1], unit);
        }
        return new Units(ofRow, Arrays.copyOf(starts, starts.length - 1));
    }

    /** A new row without a label is a unit of its own. */
    private Units crossed(TextColumn labels) {
        int[] numbers = new int[labels.labels().size()];
        Arrays.fill(numbers, -1);
        int[] ofRow = new int[count()];
        int[] firstRows = new int[count()];
        int found = 0;
        for (int row = 0; row < ofRow.length; row++) {
            int code = labels.code(design.layout().tableRows()[row]);
            ofRow[row] = code < 0 || numbers[code] < 0 ? found : numbers[code];
            if (ofRow[row] == found) {
                firstRows[found++] = row;
            }
            if (code >= 0) {
                numbers[code] = ofRow[row];
            }
        }
        return new Units(ofRow, Arrays.copyOf(firstRows, found));
    }
}
