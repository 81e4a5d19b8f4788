package org.longmix.knime.specification;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.LabelsOfColumn;

/** What a formula does not say about the data: reference categories, the order of occasions and weights. */
@LoadDefaultsForAbsentFields
final class DataParameters implements NodeParameters {

    @LoadDefaultsForAbsentFields
    static final class Reference implements NodeParameters {
        interface ColumnRef extends ParameterReference<String> {}

        static final class Categories extends LabelsOfColumn {
            Categories() {
                super(ColumnRef.class);
            }
        }

        @Widget(title = "Column", description = "A predictor that holds categories.")
        @ChoicesProvider(Columns.Any.class)
        @ValueReference(ColumnRef.class)
        String column = Columns.NONE;

        @Widget(title = "Compare with", description = "The category with which the others are compared.")
        @ChoicesProvider(Categories.class)
        String category = "";
    }

    static final class Occasions extends LabelsOfColumn {
        Occasions() {
            super(ColumnParameters.TimeRef.class);
        }
    }

    @Widget(
            title = "Reference categories",
            description =
                    "Coefficients compare each category with the first in natural order, unless another is chosen here.")
    @ArrayWidget(
            addButtonText = "Choose a reference category",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    Reference[] references = {};

    @Widget(
            title = "Order of occasions",
            description =
                    "For time labels that do not sort by themselves, such as <i>Screening</i> before <i>Baseline</i>: select them from first to last. The rest follow in natural order, in which <i>Week 2</i> precedes <i>Week 10</i>.")
    @ChoicesProvider(Occasions.class)
    String[] occasionOrder = {};

    @Widget(
            title = "Weights",
            description =
                    "A column of positive numbers. A row of weight w has 1/w of the error variance, as a mean of w measurements does. These are not survey weights.",
            advanced = true)
    @ChoicesProvider(Columns.NumbersOrNone.class)
    String weights = Columns.NONE;

    Specification applyTo(Specification bare) {
        Specification specification = bare.withWeights(Columns.orNull(weights));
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
        if (occasionOrder.length == 0) {
            return specification;
        }
        String time = bare.time()
                .orElseThrow(() -> new InputException("Select the time column, or clear the order of occasions."));
        return specification.withOrder(time, List.of(occasionOrder));
    }
}
