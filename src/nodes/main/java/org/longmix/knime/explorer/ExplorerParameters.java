package org.longmix.knime.explorer;

import java.util.List;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.longmix.estimation.explore.ExploreOptions;
import org.longmix.estimation.guided.Roles;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Schema;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.HoldsLabels;
import org.longmix.knime.support.LabelsOfColumn;
import org.longmix.knime.support.ReadingParameters;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class ExplorerParameters implements ViewParameters.Owner {
    enum Curve {
        @Label(
                value = "Straight line",
                description = "A level and a slope, for subjects measured at two times or more.")
        LINE(1),
        @Label(value = "Quadratic", description = "Degree 2: one bend. It needs three times.")
        QUADRATIC(2),
        @Label(value = "Cubic", description = "Degree 3: two bends. It needs four times.")
        CUBIC(3),
        @Label(value = "Quartic", description = "Degree 4. It needs five times.")
        QUARTIC(4);

        private final int degree;

        Curve(int degree) {
            this.degree = degree;
        }
    }

    interface TimeRef extends ParameterReference<String> {}

    static final class Occasions extends LabelsOfColumn {
        Occasions() {
            super(TimeRef.class, ColumnType.TEXT::equals);
        }
    }

    static final class TimeIsLabels extends HoldsLabels {
        TimeIsLabels() {
            super(TimeRef.class);
        }
    }

    interface ResponseRef extends ParameterReference<String> {}

    static final class Grades extends LabelsOfColumn {
        Grades() {
            super(ResponseRef.class, ColumnType.TEXT::equals);
        }
    }

    static final class ResponseIsLabels extends HoldsLabels {
        ResponseIsLabels() {
            super(ResponseRef.class);
        }
    }

    @Widget(
            title = "Response (what was measured)",
            description = "The measurement, yes-or-no outcome, count or grade to be described.")
    @ValueReference(ResponseRef.class)
    @ChoicesProvider(Columns.Responses.class)
    String response = Columns.NONE;

    @Widget(
            title = "Order of grades (lowest first)",
            description =
                    "If the view shows the response's labels in a wrong order, select them all from the lowest up. Of two, the last is the event.")
    @ChoicesProvider(Grades.class)
    @Effect(predicate = ResponseIsLabels.class, type = EffectType.SHOW)
    String[] grades = {};

    @Widget(
            title = "Subject (who was measured)",
            description = "The column that says whose row it is. Numbers count as labels.")
    @ChoicesProvider(Columns.Any.class)
    String subject = Columns.NONE;

    @Widget(
            title = "Time (when)",
            description =
                    "When the row was measured: numbers, dates, date-times, or labels such as <i>Week 2</i>. Dates count in days.")
    @ChoicesProvider(Columns.Any.class)
    @ValueReference(TimeRef.class)
    String time = Columns.NONE;

    @Widget(
            title = "Order of occasions",
            description =
                    "If the view shows the visits in a wrong order, select them from first to last. The rest follow.")
    @ChoicesProvider(Occasions.class)
    @Effect(predicate = TimeIsLabels.class, type = EffectType.SHOW)
    String[] occasionOrder = {};

    @Widget(
            title = "Groups to compare",
            description =
                    "A column whose groups are described apart, such as the arms of a trial. Numbers count as labels.")
    @ChoicesProvider(Columns.AnyOrNone.class)
    String group = Columns.NONE;

    @Widget(
            title = "Each subject's own curve",
            description = "What is fitted to each subject by least squares. It does not change the suggested model.")
    Curve curve = Curve.LINE;

    @Widget(
            title = "Look for problems in the other columns too",
            description =
                    "Checks each as if it were a predictor. Turn it off to save time and memory on a very wide table.")
    boolean checkOtherColumns = true;

    ReadingParameters reading = new ReadingParameters();

    ViewParameters view = new ViewParameters();

    ExplorerParameters() {}

    ExplorerParameters(NodeParametersInput input) {
        Columns.schema(input).ifPresent(this::guess);
    }

    private void guess(Schema schema) {
        Roles roles = Roles.guess(schema);
        response = Columns.orNone(roles.response());
        subject = Columns.orNone(roles.subject());
        time = Columns.orNone(roles.time());
        group = roles.guessGroup(schema).orElse(Columns.NONE);
    }

    ExploreOptions toOptions(Schema schema) {
        ExploreOptions options = ExploreOptions.of(
                        Columns.required(response, "Select the response: the column to be described."),
                        Columns.required(subject, "Select the subject: the column that says whose row it is."),
                        Columns.required(time, "Select the time: the column that says when a row was measured."))
                .withGroup(Columns.orNull(group))
                .withDegree(curve.degree)
                .withReading(reading.toReading());
        options.columns().forEach(column -> SuitableTable.field(schema, column));
        // For any other column the dialog hides the order, so one that is left over must not count.
        if (grades.length > 0 && SuitableTable.field(schema, response).type() == ColumnType.TEXT) {
            options = options.withOrder(response, List.of(grades));
        }
        boolean ordered =
                occasionOrder.length > 0 && SuitableTable.field(schema, time).type() == ColumnType.TEXT;
        return ordered ? options.withOrder(time, List.of(occasionOrder)) : options;
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
