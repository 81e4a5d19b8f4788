package org.longmix.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The style sheet and scripts that each page carries inside it. */
final class Assets {
    private Assets() {}

    static String style() {
        return "<style>\n" + read("page.css") + "</style>\n";
    }

    /** A page passes the chart library on, so it carries the library's notices and licence too. */
    static String scripts() {
        return "<script type=\"text/plain\" id=\"chart-library-licence\">\n" + read("echarts/NOTICE")
                + read("echarts/LICENSE")
                + read("echarts/LICENSE-d3") + "</script>\n<script>\n" + read("echarts/echarts.min.js")
                + "</script>\n<script>\n\"use strict\";\n" + read("marks.js") + read("layout.js") + read("page.js")
                + "</script>\n";
    }

    private static String read(String name) {
        try (InputStream in = Assets.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
