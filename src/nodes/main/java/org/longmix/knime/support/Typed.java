package org.longmix.knime.support;

import java.util.Arrays;
import java.util.List;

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
}
