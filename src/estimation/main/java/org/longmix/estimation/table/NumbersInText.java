package org.longmix.estimation.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.longmix.estimation.InputException;

/** Recognises numbers in a column that arrived as text. */
public final class NumbersInText {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private NumbersInText() {}

    /** The number that the text spells, or NaN. */
    public static double parse(String text) {
        String bare = text.strip();
        return NUMBER.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    }

    static NumberColumn parse(TextColumn column, Table table) {
        double[] byCode =
                column.labels().stream().mapToDouble(NumbersInText::parse).toArray();
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = column.isMissing(row) ? Double.NaN : byCode[column.code(row)];
            if (Double.isNaN(values[row]) && !column.text(row).isBlank()) {
                throw new InputException("Column " + Text.quote(column.name()) + " must hold numbers, but "
                        + table.rowName(row) + " has " + Text.quote(column.text(row))
                        + ". Correct or empty that cell, or choose a numeric column.");
            }
        }
        return NumberColumn.of(column.name(), values);
    }

    /**
     * The first row with a stray text, in a column that otherwise holds numbers; -1 if the column is all numbers, or
     * is true text. Text is stray if numbers fill more than four cells in five and make up most of the distinct values.
     */
    public static int strayRow(TextColumn column) {
        double[] byCode =
                column.labels().stream().mapToDouble(NumbersInText::parse).toArray();
        BitSet numbers = new BitSet();
        BitSet texts = new BitSet();
        int numberCells = 0;
        int textCells = 0;
        int first = -1;
        if (Arrays.stream(byCode).allMatch(Double::isNaN)) {
            return first;
        }
        for (int row = 0; row < column.size(); row++) {
            int code = column.code(row);
            if (code >= 0 && !Double.isNaN(byCode[code])) {
                numbers.set(code);
                numberCells++;
            } else if (!column.text(row).isBlank()) {
                texts.set(code);
                textCells++;
                first = first < 0 ? row : first;
            }
        }
        return numberCells > 4L * textCells && numbers.cardinality() > texts.cardinality() ? first : -1;
    }
}
