package org.longmix.cli.input;

import java.util.Locale;
import java.util.regex.Pattern;

/** The two ways to write a number. The other mark, a space or an apostrophe may set off thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final char MINUS_SIGN = 0x2212;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final char mark;
    private final Pattern number;
    private final char thousands;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        this.thousands = thousands;
        String grouped = "[1-9]\\d{0,2}(?:[" + thousands + "'\\u2019\\h]\\d{3}){1,9}(?!\\d)";
        number = Pattern.compile("[+\\-\\u2212]?(?:(?:" + grouped + "|\\d++)(?:[" + mark + "]\\d*+)?|[" + mark
                + "]\\d++)(?:[eE][+-]?\\d++)?");
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    char mark() {
        return mark;
    }

    /** The number that the stretch of text spells, or NaN. */
    double parse(String text, int from, int to) {
        boolean negative = from < to && text.charAt(from) == '-';
        long whole = 0;
        int digits = 0;
        int digitsBeforeMark = -1;
        boolean plain = true;
        for (int at = negative ? from + 1 : from; at < to && plain; at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                whole = 10 * whole + (c - '0');
                digits++;
            } else {
                plain = c == mark && digitsBeforeMark < 0;
                digitsBeforeMark = digits;
            }
        }
        if (!plain || digits == 0) {
            return parseUnusual(text.substring(from, to));
        }
        if (digits > EXACT_DIGITS) {
            return Double.parseDouble(text.substring(from, to).replace(mark, '.'));
        }
        // Both operands are exact, so the quotient is the correctly rounded value.
        double value = digitsBeforeMark < 0 ? (double) whole : whole / POWERS_OF_TEN[digits - digitsBeforeMark];
        return negative ? -value : value;
    }

    double parse(String text) {
        return parse(text, 0, text.length());
    }

    private double parseUnusual(String text) {
        // Most text begins with a letter, and is spared the pattern.
        if (!text.isEmpty()
                && !Character.isLetter(text.charAt(0))
                && number.matcher(text).matches()) {
            return Double.parseDouble(withPoint(text));
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** The digits of a number in this style, with a decimal point and no marks for thousands. */
    String withPoint(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark || c == MINUS_SIGN) {
                plain.append(c == mark ? '.' : '-');
            } else if (c != thousands && c != '\'' && c != 0x2019 && !Cells.isSpace(c)) {
                plain.append(c);
            }
        }
        return plain.toString();
    }
}
