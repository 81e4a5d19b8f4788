package org.longmix.estimation.guided;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** The arm that a trial most likely compares the others with. The first by name will not do: Drug precedes Placebo. */
public final class UsualControl {
    private static final Pattern CONTROL = Pattern.compile(
            "(placebo|pbo|control|ctrl|sham|vehicle|untreated|usual[ _-]care|standard([ _-]of)?[ _-]care|wait(ing)?[ _-]?list)([ _-](arm|group))?",
            Pattern.CASE_INSENSITIVE);

    private UsualControl() {}

    /** The reference category that the model names, or else the only arm that is called like a control. */
    public static Optional<String> of(Specification specification, Table table, String arm) {
        List<String> named = table.find(arm).stream()
                .flatMap(column -> IntStream.range(0, column.size()).mapToObj(column::text))
                .distinct()
                .filter(label -> CONTROL.matcher(label).matches())
                .toList();
        return Optional.ofNullable(specification.references().get(arm))
                .or(() -> named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty());
    }
}
