package org.longmix.knime.specification;

import java.util.List;
import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Text;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.HoldsLabels;
import org.longmix.knime.support.LabelsOfColumn;
import org.longmix.knime.support.ReadingParameters;

/** What a formula does not say about the data: reference categories, the order of occasions, its cells and weights. */
@LoadDefaultsForAbsentFields
final class DataParameters implements NodeParameters {

    @LoadDefaultsForAbsentFields
    static final class Reference implements NodeParameters {
        interface ColumnRef extends ParameterReference<String> {}

        static final class Categories extends LabelsOfColumn {
            Categories() {
                super(ColumnRef.class, type -> true);
            }
        }

        @Widget(title = "Categories of", description = "A predictor that holds categories.")
        @ChoicesProvider(Columns.Any.class)
        @ValueReference(ColumnRef.class)
        String column = Columns.NONE;

        @Widget(
                title = "Compare with",
                description =
                        "The category with which the others are compared. Execute the nodes before this one to see them all.")
        @ChoicesProvider(Categories.class)
        String category = "";
    }

    static final class Occasions extends LabelsOfColumn {
        Occasions() {
            super(ColumnParameters.TimeRef.class, ColumnType.TEXT::equals);
        }
    }

    static final class TimeIsLabels extends HoldsLabels {
        TimeIsLabels() {
            super(ColumnParameters.TimeRef.class);
        }
    }

    @Widget(
            title = "Reference categories",
            description =
                    "Coefficients compare each category with the first in natural order, or the first visit, unless another is chosen here.")
    @ArrayWidget(
            addButtonText = "Choose a reference category",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    Reference[] references = {};

    @Widget(
            title = "Order of occasions",
            description =
                    "Labels such as <i>Screening</i>, <i>Baseline</i>, <i>Week 2</i> and <i>Month 3</i> are put in order by what they say, and a guess gets a warning. To set the order, select them from first to last. Any others follow.")
    @ChoicesProvider(Occasions.class)
    @Effect(predicate = TimeIsLabels.class, type = EffectType.SHOW)
    String[] occasionOrder = {};

    ReadingParameters reading = new ReadingParameters();

    @Widget(
            title = "Weights",
            description =
                    "A column of positive numbers. A row of weight w has 1/w of the error variance, as a mean of w measurements does. These are not survey weights.",
            advanced = true)
    @ChoicesProvider(Columns.NumbersOrNone.class)
    @Effect(predicate = ResponseParameters.IsMeasurement.class, type = EffectType.SHOW)
    String weights = Columns.NONE;

    Specification applyTo(Specification bare, Schema schema, boolean measured) {
        Specification specification =
                bare.withWeights(measured ? Columns.orNull(weights) : null).withReading(reading.toReading());
        for (Reference reference : references) {
            if (Columns.orNull(reference.column) == null || Columns.orNull(reference.category) == null) {
                throw new InputException("Select a column and a category for each reference category, or remove it.");
            }
            if (!bare.columns().contains(reference.column)) {
                throw new InputException(
                        Text.quote(reference.column)
                                + " has a reference category but is not in the model. Select it as a predictor, or remove its reference category.");
            }
            specification = specification.withReference(reference.column, reference.category);
        }
        // For any other time the dialog hides the order, so one that is left over must not count.
        Optional<Field> labels = bare.time().flatMap(schema::find).filter(time -> time.type() == ColumnType.TEXT);
        return labels.isEmpty() || occasionOrder.length == 0
                ? specification
                : specification.withOrder(labels.get().name(), List.of(occasionOrder));
    }
}
