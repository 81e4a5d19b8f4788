package org.longmix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

class PageBehaviourTest extends BrowserTest {
    private static final String CURVES = "Each subject's measurements";
    private static final Specification GROWTH =
            Specification.parse("distance ~ sex * age + (age | child)").withTime("age");

    @Test
    void hoveringNamesTheSubject() throws IOException {
        Browser page = Browser.open("specification", Reports.specification(GROWTH, ExampleData.DENTAL.table()));
        assertThat(page.text(".findings")).contains("The effect of age may differ with sex.");
        assertThat(page.drawnTexts(CURVES)).contains("age", "distance", "sex = Female", "sex = Male");
        assertThat(page.hover(CURVES, 8, 16.5)).contains("F10", "sex = Female", "age: 8", "distance: 16.5");
    }

    @Test
    void aPlotSavesAsAnImage() throws Exception {
        Browser page = Browser.open("specification", Reports.specification(GROWTH, ExampleData.DENTAL.table()));
        BufferedImage png = ImageIO.read(
                new ByteArrayInputStream(page.save(CURVES, "Save PNG", "Each-subject-s-measurements.png")));
        assertThat(png.getWidth()).isGreaterThan(2000);
        assertThat(png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth()))
                .contains(0xFFFFFFFF, 0xFF1D2630);
        var svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(page.save(CURVES, "Save SVG", "Each-subject-s-measurements.svg")));
        assertThat(svg.getDocumentElement().getTextContent()).contains("distance", "sex = Male");
        assertThat(page.console()).isEmpty();
    }

    @Test
    void namesAndLabelsStayText() throws IOException {
        String markup = "</script><b>é & \"x\"<!--";
        Table table = Table.of(
                TextColumn.of("id", markup, markup, "__proto__", "__proto__"),
                TextColumn.of("<i>visit</i>", "constructor", "{a|b} {c}", "constructor", "{a|b} {c}"),
                NumberColumn.of(markup, 1, 2, 3, 5));
        Specification specification = Specification.parse(Formulas.quote(markup) + " ~ 1 + cs(`<i>visit</i>` | id)");
        Browser page = Browser.open("odd-labels", Reports.specification(specification, table));
        assertThat(page.text(".findings")).contains(markup, "<i>visit</i>");
        assertThat(page.drawnTexts(CURVES))
                .contains(markup, "<i>visit</i>", "{a|b} {c}")
                .anyMatch(text -> text.startsWith("constructor"));
        assertThat(page.hover(CURVES, 1, 2)).startsWith(markup + "\n<i>visit</i>: {a|b} {c}");
        assertThat(page.texts("b, i")).isEmpty();
        assertThat(page.console()).isEmpty();
    }

    @Test
    void datesAreDrawnAsDates() throws IOException {
        double day = LocalDate.of(2024, 3, 1).toEpochDay();
        Table table = Table.of(
                NumberColumn.of("id", 1, 1, 2, 2),
                NumberColumn.of("seen", ColumnType.DATE, new double[] {day, day + 90, day + 10, day + 200}),
                NumberColumn.of("y", 1, 2, 3, 5));
        Browser page =
                Browser.open("dates", Reports.specification(Specification.parse("y ~ seen + car1(seen | id)"), table));
        assertThat(page.hover(CURVES, day * 86_400_000, 1)).contains("seen: 2024-03-01");
    }

    @Test
    void aPageWithoutPlotsLeavesTheLibraryOut() {
        assertThat(Reports.specification(GROWTH))
                .contains("Each child has its own level")
                .hasSizeLessThan(20_000);
    }
}
