package org.longmix.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Roster;

/** A page under construction. Whatever the order of the calls, findings and warnings open it and the methods end it. */
public final class Page {
    /** The browser itself refuses every request, so a page cannot reach the network even by mistake. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private final String title;
    private final String formula;
    private final List<Function<Door, String>> findings = new ArrayList<>();
    private final List<Finding> warnings = new ArrayList<>();
    private final Map<String, String> keyFigures = new LinkedHashMap<>();
    private final List<String> sections = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();
    private final Html body = new Html();
    private final Roster roster = new Roster();
    private String pendingSection = "";
    private boolean hasFigures;

    /** @param formula shown under the title; may be empty */
    public Page(String title, String formula) {
        this.title = title;
        this.formula = formula;
    }

    /** The findings and warnings of a result, in its own order. */
    public Page result(Result result) {
        result.conclusions().forEach(finding -> findings.add(finding::text));
        return warnings(result.cautions());
    }

    /** A sentence for the opening of a page that describes something, rather than reports an analysis. */
    public Page description(String sentence) {
        if (!sentence.isEmpty()) {
            findings.add(door -> sentence);
        }
        return this;
    }

    public Page warnings(List<Finding> cautions) {
        warnings.addAll(cautions);
        return this;
    }

    public Page keyFigure(String name, String value) {
        if (!value.isEmpty()) {
            keyFigures.put(name, value);
        }
        return this;
    }

    /** Starts a section, which is shown only if something is put in it. */
    public Page section(String heading) {
        pendingSection = heading;
        return this;
    }

    public Page paragraph(String text) {
        content().element("p", text);
        return this;
    }

    public Page list(List<String> sentences) {
        if (!sentences.isEmpty()) {
            content().list(sentences);
        }
        return this;
    }

    /** A table without rows is left out. */
    public Page table(String heading, String note, Table table) {
        if (table.rowCount() > 0) {
            HtmlTable.write(
                    table,
                    content()
                            .raw("<div class=\"table\">")
                            .element("h3", heading)
                            .note(note));
            body.raw("</div>\n");
        }
        return this;
    }

    /** A table that opens on a click. */
    public Page foldedTable(String heading, String note, Table table) {
        if (table.rowCount() > 0) {
            HtmlTable.write(
                    table,
                    content().raw("<details>").element("summary", heading).note(note));
            body.raw("</details>\n");
        }
        return this;
    }

    /** Figures side by side, where there is room. Empty ones are left out. */
    public Page figures(Figure... figures) {
        List<Figure> drawn =
                Arrays.stream(figures).filter(figure -> !figure.isEmpty()).toList();
        if (!drawn.isEmpty()) {
            hasFigures = true;
            content().raw("<div class=\"row\">");
            for (Figure figure : drawn) {
                body.raw("<figure><figcaption><div class=\"heading\">")
                        .element("h3", figure.title())
                        .raw("</div>");
                body.note(figure.notes()).raw("</figcaption><div class=\"chart\" role=\"img\" aria-label=\"");
                body.text(figure.title())
                        .raw("\"></div>")
                        .json(figure.json(roster))
                        .raw("</figure>\n");
            }
            body.raw("</div>\n");
        }
        return this;
    }

    /** Adds sentences to the methods paragraph. */
    public Page methods(String sentences) {
        if (!sentences.isEmpty()) {
            methods.add(sentences);
        }
        return this;
    }

    /** @param door names the controls that the remedies refer to */
    public String html(Door door) {
        Html page = new Html().raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
        page.raw("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n");
        page.raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        page.element("title", title).raw(Assets.style()).raw("</head><body><main>\n");
        writeOpening(page, door);
        page.raw(body.toString());
        page.element("h2 id=\"methods\"", "Methods").element("p", String.join(" ", methods));
        page.element(
                "footer",
                "Made with Longmix." + (hasFigures ? " Plots by Apache ECharts, under the Apache License 2.0." : ""));
        page.raw("</main>\n");
        if (hasFigures) {
            page.raw("<div id=\"subjects\" hidden>").json(roster.json()).raw("</div>\n");
        }
        return page.raw(hasFigures ? Assets.scripts() : Assets.scriptsWithoutFigures())
                .raw("</body></html>\n")
                .toString();
    }

    private void writeOpening(Html page, Door door) {
        page.element("h1", title).element("code", formula);
        page.raw("<div class=\"findings\"><h2>In short</h2>")
                .list(findings.stream().map(finding -> finding.apply(door)).toList())
                .raw("</div>\n");
        List<String> distinct =
                Finding.texts(warnings, door).stream().distinct().toList();
        if (!distinct.isEmpty()) {
            page.raw("<div class=\"warnings\">").element("h2", distinct.size() == 1 ? "Warning" : "Warnings");
            page.list(distinct).raw("</div>\n");
        }
        page.raw("<dl class=\"figures-at-a-glance\">");
        keyFigures.forEach((name, value) ->
                page.raw("<div>").element("dt", name).element("dd", value).raw("</div>"));
        page.raw("</dl>\n");
        if (sections.size() > 2) {
            page.raw("<nav>");
            for (int i = 0; i < sections.size(); i++) {
                page.element("a href=\"#section-" + i + "\"", sections.get(i));
            }
            page.element("a href=\"#methods\"", "Methods").raw("</nav>\n");
        }
    }

    private Html content() {
        if (!pendingSection.isEmpty()) {
            body.element("h2 id=\"section-" + sections.size() + "\"", pendingSection);
            sections.add(pendingSection);
            pendingSection = "";
        }
        return body;
    }
}
