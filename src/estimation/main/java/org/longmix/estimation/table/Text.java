package org.longmix.estimation.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The user's names and labels: their order, and how messages show them. */
public final class Text {
    /** Numbers by value, and numbers inside text too: {@code Week 2} comes before {@code Week 10}. */
    public static final Comparator<String> NATURAL_ORDER =
            (a, b) -> compareNaturally(a, NumbersInText.parse(a), b, NumbersInText.parse(b));

    private static final int LONGEST_QUOTE = 80;

    private Text() {}

    /** In {@link #NATURAL_ORDER}, reading each text as a number only once. */
    public static List<String> sortedNaturally(Collection<String> texts) {
        record Keyed(String text, double number) {}
        return texts.stream()
                .map(text -> new Keyed(text, NumbersInText.parse(text)))
                .sorted((a, b) -> compareNaturally(a.text, a.number, b.text, b.number))
                .map(Keyed::text)
                .toList();
    }

    public static String quote(String text) {
        return "\"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\"";
    }

    /** Quotes the first few and counts the rest. */
    public static String quoteSome(List<String> texts, int most) {
        String shown = texts.stream().limit(most).map(Text::quote).collect(Collectors.joining(", "));
        return texts.size() > most ? shown + " and " + (texts.size() - most) + " more" : shown;
    }

    /** The text without the case and spaces that people overlook. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        text.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(point -> !Character.isWhitespace(point) && !Character.isSpaceChar(point))
                .forEach(folded::appendCodePoint);
        return folded.toString();
    }

    /** A number to four significant digits, for sentences. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
    }

    private static int compareNaturally(String a, double numberA, String b, double numberB) {
        // NaN sorts last, so whole numbers precede all text.
        int order = Double.compare(numberA, numberB);
        int i = 0;
        int j = 0;
        while (order == 0 && i < a.length() && j < b.length()) {
            int endA = endOfNumber(a, i);
            int endB = endOfNumber(b, j);
            if (endA > i && endB > j) {
                order = Double.compare(
                        Double.parseDouble(a.substring(i, endA)), Double.parseDouble(b.substring(j, endB)));
                i = endA;
                j = endB;
            } else {
                order = Character.compare(rank(a, i, endA), rank(b, j, endB));
                i++;
                j++;
            }
        }
        if (order == 0) {
            order = Integer.compare(a.length() - i, b.length() - j);
        }
        return order == 0 ? a.compareTo(b) : order;
    }

    private static char rank(String text, int at, int endOfNumber) {
        return endOfNumber > at ? '0' : Character.toLowerCase(text.charAt(at));
    }

    /** A minus sign counts only after a space, as in "Day -7"; in "V-7" it is a hyphen. */
    private static int endOfNumber(String text, int start) {
        boolean signed = text.charAt(start) == '-' && start > 0 && text.charAt(start - 1) == ' ';
        int digits = signed ? start + 1 : start;
        int end = endOfDigits(text, digits);
        if (end == digits) {
            return start;
        }
        boolean fraction = end < text.length() && text.charAt(end) == '.' && endOfDigits(text, end + 1) > end + 1;
        return fraction ? endOfDigits(text, end + 1) : end;
    }

    private static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
