package org.longmix.estimation.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ReadAs;
import org.longmix.estimation.table.TableReading;

/** Writes and reads a specification. Streams are left open. */
public final class SpecificationJson {
    private static final Document DOCUMENT = new Document("specification", 2);

    /** Only a specification that 1.0.0 would misread needs version 2. */
    private static final Document AS_RELEASED = new Document("specification", 1);

    private static final Pattern NEWER_FUNCTION = Pattern.compile(
            "\\b(log10|log2|scale|pmax|pmin|spline|ns|piecewise|poly|lag|baseline|change|as\\.factor)\\s*\\(");

    private static final String GIVEN = "given";

    private SpecificationJson() {}

    public static void write(Specification specification, OutputStream out) throws IOException {
        (suitsVersionOne(specification) ? AS_RELEASED : DOCUMENT).write(fields(specification), out);
    }

    static boolean suitsVersionOne(Specification spec) {
        return spec.curve().isEmpty()
                && !spec.family().isGeneralized()
                && spec.trials().isEmpty()
                && spec.offset().isEmpty()
                && spec.varianceFunction().isEmpty()
                && spec.reading().equals(TableReading.GUESSED)
                && !NEWER_FUNCTION.matcher(spec.label()).find();
    }

    /** @throws InputException if it is something else, is damaged, or is from a newer release */
    public static Specification read(InputStream in) throws IOException {
        return DOCUMENT.read(in, SpecificationJson::from);
    }

    static Fields fields(Specification spec) {
        // What could not be read back must not be written: a dialog can build a formula beyond the parser's limits.
        Specification.parse(spec.label());
        Fields fields = new Fields();
        spec.subject().ifPresent(column -> fields.put("subject", column));
        if (spec.family().isGeneralized()) {
            fields.put("family", spec.family().name());
        }
        spec.trials().ifPresent(column -> fields.put("trials", column));
        Specification given = spec.withoutInferences();
        fields.put("formula", spec.label())
                .put("weights", spec.weights().orElse(null))
                .put("time", spec.timeSetting().orElse(null))
                .putEach("orders", spec.orders().entrySet(), order -> order(order.getKey(), spec))
                .putEach(
                        "references",
                        spec.references().entrySet(),
                        reference ->
                                new Fields().put("column", reference.getKey()).put("category", reference.getValue()));
        Map<String, ReadAs> guessed = new TreeMap<>(spec.reading().columns());
        guessed.keySet().removeAll(given.reading().columns().keySet());
        ReadingJson.put(fields, "reading", given.reading());
        return ReadingJson.put(fields, "inferredReading", new TableReading(List.of(), guessed));
    }

    /** 1.0.0 takes an inferred order for the user's, and so keeps it too. */
    private static Fields order(String column, Specification spec) {
        Fields fields = new Fields()
                .put("column", column)
                .put("categories", spec.orders().getOrDefault(column, List.of()));
        return spec.inferredOrders().containsKey(column)
                ? fields.put(GIVEN, spec.withoutInferences().orders().getOrDefault(column, List.of()))
                : fields;
    }

    static Specification from(Stored stored) {
        Specification spec = Specification.parse(stored.at("formula").text())
                .withWeights(stored.at("weights").textOrNull())
                .withTime(stored.at("time").textOrNull())
                .withReading(ReadingJson.from(stored, "reading"))
                .withInferredReading(ReadingJson.from(stored, "inferredReading").columns());
        if (!stored.at("subject").json().isMissingNode()) {
            spec = spec.withSubject(stored.at("subject").text());
        }
        if (stored.json().has("family")) {
            spec = spec.withFamily(stored.at("family").choice(Family.class));
        }
        if (stored.json().has("trials")) {
            spec = spec.withTrials(stored.at("trials").text());
        }
        for (Stored order : stored.at("orders").items().toList()) {
            String column = order.at("column").text();
            List<String> categories = order.at("categories").texts();
            if (order.json().has(GIVEN)) {
                List<String> given = order.at(GIVEN).texts();
                spec = (given.isEmpty() ? spec : spec.withOrder(column, given)).withInferredOrder(column, categories);
            } else {
                spec = spec.withOrder(column, categories);
            }
        }
        for (Stored reference : stored.at("references").items().toList()) {
            spec = spec.withReference(
                    reference.at("column").text(), reference.at("category").text());
        }
        return spec;
    }
}
