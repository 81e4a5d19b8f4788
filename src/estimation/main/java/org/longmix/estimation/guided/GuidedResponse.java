package org.longmix.estimation.guided;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.frame.Grades;
import org.longmix.estimation.frame.Outcomes;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/**
 * The kind of response, as a dialog asks for it. Only the choices that belong to the kind count.
 *
 * @param event null for the later of the two values
 * @param grades from the lowest up; empty for their own order
 */
public record GuidedResponse(
        ResponseKind kind,
        @Nullable String event,
        List<String> grades,
        @Nullable String trials,
        @Nullable String exposure) {

    /**
     * @param values those that the response is known to have, which may be none
     * @throws InputException if the choices are incomplete, or the model has a part that this kind cannot have
     */
    public Specification applyTo(Specification bare, List<String> values) {
        Specification model = bare.withFamily(kind.family());
        Specification complete =
                switch (kind) {
                    case MEASUREMENT -> model;
                    case YES_OR_NO -> event == null ? model : withEvent(model, event, values);
                    case EVENTS_OF_TRIALS -> withTrials(model);
                    case COUNT, OVERDISPERSED_COUNT -> exposure == null ? model : withExposure(model, exposure);
                    case GRADES ->
                        grades.isEmpty() || !model.hasGradedResponse() ? model : model.withOrder(column(model), grades);
                };
        Outcomes.requireSuitable(complete);
        return complete;
    }

    /**
     * The model with the order that a fit would give the response in this table, so that its plain words name the event or the grades.
     *
     * @throws InputException if they are grades whose order is not known
     */
    public static Specification withOrderShown(Specification model, Table values) {
        if (!model.hasGradedResponse() || model.orders().containsKey(column(model))) {
            return model;
        }
        Table table = model.reading().withoutCodes(Table.of(values.column(column(model))));
        Column cells = table.column(column(model));
        int[] rows = IntStream.range(0, cells.size())
                .filter(row -> !cells.text(row).isBlank())
                .toArray();
        long count = IntStream.of(rows).mapToObj(cells::text).distinct().count();
        // The fit says what is wrong with any other number of values, and in which row.
        boolean possible = model.family() == Family.BINOMIAL ? count == 2 : count >= 2;
        return possible ? model.withInferredOrder(column(model), Grades.of(model, table, rows)) : model;
    }

    /** The response's column, if the response is one as it stands. */
    public static Optional<String> columnOf(Specification model) {
        return model.response() instanceof Expression.Name ? Optional.of(column(model)) : Optional.empty();
    }

    private static String column(Specification model) {
        return model.response().columns().get(0);
    }

    private static Specification withEvent(Specification model, String event, List<String> values) {
        if (!model.hasGradedResponse() || values.isEmpty()) {
            return model;
        }
        List<String> order = new ArrayList<>(values);
        if (!order.remove(event)) {
            throw new InputException("The event is set to " + Text.quote(event) + ", but " + Text.quote(column(model))
                    + " holds " + Text.quoteSome(values, 5) + ". Select the value that is the event.");
        }
        order.add(event);
        return model.withOrder(column(model), order);
    }

    private Specification withTrials(Specification model) {
        if (trials == null) {
            throw new InputException("Select the column with the number of trials.");
        }
        requireOther(model, trials, "number of trials");
        return model.withTrials(trials);
    }

    private static Specification withExposure(Specification model, String exposure) {
        requireOther(model, exposure, "exposure");
        if (model.offset().isPresent()) {
            throw new InputException("The formula has an offset already. Take it out, or deselect the exposure "
                    + Text.quote(exposure) + ".");
        }
        return model.withOffset(new Expression.Call(ColumnFunction.LOG, new Expression.Name(exposure)));
    }

    private static void requireOther(Specification model, String column, String role) {
        if (columnOf(model).filter(column::equals).isPresent()) {
            throw new InputException(Text.quote(column) + " is the response and cannot also be its " + role
                    + ". Select another column.");
        }
    }
}
