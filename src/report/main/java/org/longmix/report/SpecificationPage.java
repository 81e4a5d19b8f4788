package org.longmix.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.guided.Roles;
import org.longmix.estimation.spec.PlainWords;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.spec.VarianceFunction;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.report.data.Subjects;
import org.longmix.report.html.Page;

/** A model before it is fitted: in words, as a formula and, given a table, beside its data. */
final class SpecificationPage {
    private static final Schema COLUMNS = Schema.of(Field.text("Column"), Field.text("Role"));

    private SpecificationPage() {}

    static Page of(Specification specification) {
        return withColumns(opening(specification), specification);
    }

    static Page of(Specification specification, Table table) {
        Page page = opening(specification);
        List<String> subject = drawnSubjectColumns(specification, table);
        if (!subject.isEmpty()) {
            NumberColumn response =
                    table.numbers(specification.response().columns().get(0));
            Subjects subjects = Subjects.of(
                    table,
                    subject,
                    Roles.seriesColumns(specification),
                    Curves.timeline(specification, specification.time(), table),
                    row -> !response.isMissing(row));
            page.keyFigure("Rows", Format.count(table.rowCount()))
                    .keyFigure("Subjects with a measurement", Format.count(subjects.total()))
                    .section("The data")
                    .figures(
                            Curves.observed(subjects, Groups.of(specification, table, subjects), response)
                                    .note(
                                            "Look for the shape of the trend, and for whether subjects differ in level only or also in slope."));
        }
        return withColumns(page, specification);
    }

    /** None if the table lacks what the plot needs. */
    static List<String> drawnSubjectColumns(Specification specification, Table table) {
        List<String> subject = Roles.subjectColumns(specification);
        List<String> measured = specification.response().columns();
        boolean drawn = measured.size() == 1
                && subject.stream().allMatch(name -> table.find(name).isPresent())
                && table.find(measured.get(0)).orElse(null) instanceof NumberColumn;
        return drawn ? subject : List.of();
    }

    private static Page opening(Specification specification) {
        Page page = new Page("Model specification", specification.formula());
        PlainWords.of(specification).forEach(page::description);
        return page.methods(ModelMethods.model(specification));
    }

    private static Page withColumns(Page page, Specification specification) {
        Map<String, Stream<String>> roles = new LinkedHashMap<>();
        roles.put("response", specification.response().columns().stream());
        List<String> subject = Roles.subjectColumns(specification);
        roles.put("identifies the subject", subject.stream());
        roles.put(
                "identifies units around, within or across subjects",
                Stream.concat(
                                specification.random().stream().map(RandomTerm::unit),
                                specification.residual().map(ResidualTerm::unit).stream())
                        .flatMap(List::stream)
                        .filter(name -> !subject.contains(name)));
        roles.put("time", specification.time().stream());
        roles.put("predictor", columns(specification.fixed().stream()));
        roles.put(
                "its effect varies by subject",
                columns(specification.random().stream().flatMap(term -> term.effects().stream())));
        roles.put(
                "groups with their own covariance",
                Stream.concat(
                        specification.random().stream().flatMap(term -> Stream.ofNullable(term.by())),
                        specification.residual().map(ResidualTerm::by).stream()));
        roles.put(
                "the errors' spread changes with it",
                specification.varianceFunction().map(VarianceFunction::covariate).stream()
                        .flatMap(covariate -> covariate.columns().stream()));
        roles.put("number of trials", specification.trials().stream());
        roles.put("exposure or offset", specification.offset().stream().flatMap(offset -> offset.columns().stream()));
        roles.put("weight", specification.weights().stream());
        Map<String, StringJoiner> byColumn = new LinkedHashMap<>();
        roles.forEach((role, columns) -> columns.distinct()
                .forEach(column -> byColumn.computeIfAbsent(column, first -> new StringJoiner("; "))
                        .add(role)));
        TableBuilder table = COLUMNS.builder();
        byColumn.forEach((column, role) -> table.add(column, role.toString()));
        return page.section("Columns").table("What each column does", "", table.build());
    }

    private static Stream<String> columns(Stream<Term> terms) {
        return terms.flatMap(term -> term.variables().stream()).flatMap(variable -> variable.sources().stream());
    }
}
