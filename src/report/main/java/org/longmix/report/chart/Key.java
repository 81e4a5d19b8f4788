package org.longmix.report.chart;

import java.util.List;

/** A colour and a symbol, and their name in the legend. A key without a name stays out of the legend. */
public record Key(String name, String colour, String symbol) {
    /** Okabe and Ito's palette, which stays distinct under the common colour blindnesses; its yellow is too pale for lines. */
    private static final List<String> COLOURS =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");

    private static final List<String> SYMBOLS = List.of("circle", "triangle", "rect", "diamond");

    /** How many keys differ in colour. Later ones differ in their pairing of colour and symbol. */
    public static final int DISTINCT = COLOURS.size();

    public static final Key PLAIN = nth(0, "");

    public static final Key OUTLIER = nth(1, "Outlier");

    public static Key nth(int index, String name) {
        return new Key(name, COLOURS.get(index % COLOURS.size()), SYMBOLS.get(index % SYMBOLS.size()));
    }

    public static Key dark(String name) {
        return new Key(name, "#1d2630", "circle");
    }

    public static Key grey(String name) {
        return new Key(name, "#8a949e", "circle");
    }
}
