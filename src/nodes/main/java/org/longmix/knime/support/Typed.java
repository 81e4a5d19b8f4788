package org.longmix.knime.support;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Text;

/** Reads what a user typed into a text field. */
public final class Typed {
    private Typed() {}

    /** Semicolons separate the values, since a comma can be a decimal mark or part of a label. */
    public static List<String> values(String text) {
        return Arrays.stream(text.split(";", -1))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** @param title of the field */
    public static List<Double> numbers(String title, String text) {
        return numbers(title, text, Double::isFinite, "numbers, with a point for decimals,");
    }

    public static List<Integer> counts(String title, String text) {
        return numbers(title, text, value -> value >= 0 && value == (int) value, "whole numbers").stream()
                .map(Double::intValue)
                .toList();
    }

    /** A comma is refused: in 10,20 it could mark decimals or separate two numbers. */
    private static List<Double> numbers(String title, String text, DoublePredicate allowed, String expected) {
        for (String value : values(text)) {
            if (!allowed.test(NumbersInText.parse(value))) {
                throw new InputException(Text.quote(title) + " has " + Text.quote(value) + ". Enter " + expected
                        + " and separate them by semicolons, as in 4; 8; 12.");
            }
        }
        return values(text).stream().map(NumbersInText::parse).toList();
    }
}
