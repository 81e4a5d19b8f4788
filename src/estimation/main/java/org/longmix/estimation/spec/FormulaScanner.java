package org.longmix.estimation.spec;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/** A cursor over a formula's symbols, names and numbers, which knows how to point at a mistake. */
final class FormulaScanner {
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private final String text;
    private int position;
    private int depth;

    FormulaScanner(String text) {
        if (text.length() > Limits.FORMULA_LENGTH) {
            throw new InputException("The formula has " + text.length() + " characters; the limit is "
                    + Limits.FORMULA_LENGTH + ". Use fewer terms or shorter column names.");
        }
        this.text = text;
    }

    int position() {
        return position;
    }

    void backTo(int earlier) {
        position = earlier;
    }

    boolean atEnd() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position == text.length();
    }

    boolean at(String symbol) {
        return !atEnd() && text.startsWith(symbol, position);
    }

    boolean accept(String symbol) {
        boolean found = at(symbol);
        position += found ? symbol.length() : 0;
        return found;
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw expected(Text.quote(symbol));
        }
    }

    /** The next plain word, or an empty text if something else follows. */
    String word() {
        if (atEnd() || !Formulas.startsName(text.charAt(position))) {
            return "";
        }
        int start = position;
        while (position < text.length() && Formulas.continuesName(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    String columnName() {
        if (!accept("`")) {
            String word = word();
            if (word.isEmpty()) {
                throw expected("a column name (in back-ticks if it has spaces or symbols: `Body weight`)");
            }
            return word;
        }
        StringBuilder name = new StringBuilder();
        while (position < text.length() && text.charAt(position) != '`') {
            boolean escaped = text.startsWith("\\`", position) || text.startsWith("\\\\", position);
            position += escaped ? 1 : 0;
            name.append(text.charAt(position++));
        }
        expect("`");
        return name.toString();
    }

    OptionalDouble number() {
        Matcher matcher = NUMBER.matcher(text);
        if (atEnd() || !matcher.region(position, text.length()).lookingAt()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(matcher.group());
        if (Double.isInfinite(value)) {
            throw expected("a smaller number");
        }
        position = matcher.end();
        return OptionalDouble.of(value);
    }

    /** Parses one level further in, refusing to go deep enough to overflow the stack. */
    <T> T nested(Supplier<T> part) {
        if (++depth > Limits.FORMULA_DEPTH) {
            throw new InputException("The formula nests more than " + Limits.FORMULA_DEPTH
                    + " brackets or operators. Compute that column in the table first.");
        }
        T parsed = part.get();
        depth--;
        return parsed;
    }

    InputException expected(String what) {
        String where =
                atEnd() ? "at its end" : "at character " + (position + 1) + ", " + Text.quote(text.substring(position));
        return new InputException("The formula cannot be read " + where + ": expected " + what
                + ". A formula looks like y ~ group * time + (time | id).");
    }
}
