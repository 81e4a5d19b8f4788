package org.longmix.estimation.means;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.NumbersInText;

/**
 * One value of a predictor.
 *
 * @param number NaN for a category that is no number or date
 */
record Setting(String label, double number) {
    static Setting of(ColumnType type, double number) {
        return new Setting(NumberColumn.format(type.isDate() ? type : ColumnType.NUMBER, number), number);
    }

    static Setting category(String label) {
        return new Setting(label, parse(label));
    }

    /** A number, or a date as days; otherwise NaN. */
    static double parse(String text) {
        String bare = text.strip();
        double number = NumbersInText.parse(bare);
        if (!Double.isNaN(number)) {
            return number;
        }
        try {
            return NumberColumn.days(
                    bare.contains("T")
                            ? LocalDateTime.parse(bare)
                            : LocalDate.parse(bare).atStartOfDay());
        } catch (DateTimeException | ArithmeticException notADate) {
            return Double.NaN;
        }
    }
}
