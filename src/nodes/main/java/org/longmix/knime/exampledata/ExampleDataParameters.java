package org.longmix.knime.exampledata;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.RadioButtonsWidget;
import org.longmix.estimation.guided.SimulatedOutcomes;
import org.longmix.estimation.guided.SimulatedTrial;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Table;

@LoadDefaultsForAbsentFields
final class ExampleDataParameters implements NodeParameters {
    enum DataSet {
        @Label(
                value = "Dental growth: 27 girls and boys at 4 ages",
                description =
                        "A distance in the skull (mm) of 11 girls and 16 boys at ages 8, 10, 12 and 14. Potthoff and Roy (1964).")
        DENTAL,
        @Label(
                value = "Ramus height: 20 boys at 4 ages",
                description =
                        "The height of the jaw's ramus bone (mm) in 20 boys at ages 8, 8.5, 9 and 9.5. Elston and Grizzle (1962).")
        RAMUS,
        @Label(
                value = "Mouse weights: 13 mice on 7 days",
                description =
                        "The weights of 13 mice every third day from birth to weaning. Williams and Izenman (1981).")
        MICE,
        @Label(
                value = "Simulated trial with dropout: 200 patients, 2 arms",
                description =
                        "Artificial symptom scores of 200 patients in two arms at four visits. The treatment lowers the score by 1, 2, 3 and 4 points. Patients with high scores drop out more often.")
        TRIAL,
        @Label(
                value = "Simulated infections (yes or no): 200 patients",
                description =
                        "Artificial patients in two arms, found infected or clear at five visits. Each month multiplies the odds of infection by 0.82 under the control, and by 0.61 under treatment.")
        INFECTIONS,
        @Label(
                value = "Simulated seizures (counts): 120 patients",
                description =
                        "Artificial diaries of 14 to 42 days, kept four times. Each month of treatment multiplies the rate of seizures by 0.86.")
        SEIZURES,
        @Label(
                value = "Dental growth, with a column per visit",
                description = "The dental data as a wide table, to try Visits to Rows on.")
        DENTAL_WIDE
    }

    @Widget(title = "Data set", description = "Which table to output.")
    @RadioButtonsWidget
    DataSet dataSet = DataSet.DENTAL;

    Table table() {
        return switch (dataSet) {
            case DENTAL -> ExampleData.DENTAL.table();
            case RAMUS -> ExampleData.RAMUS.table();
            case MICE -> ExampleData.MICE.table();
            case TRIAL -> SimulatedTrial.table();
            case INFECTIONS -> SimulatedOutcomes.infections();
            case SEIZURES -> SimulatedOutcomes.seizures();
            case DENTAL_WIDE -> wideDental();
        };
    }

    /** The dental table lists four ages for one child after another. */
    private static Table wideDental() {
        Table dental = ExampleData.DENTAL.table();
        int visits = 4;
        List<Column> columns = new ArrayList<>();
        for (int visit = 0; visit < visits; visit++) {
            Table rows = dental.select(IntStream.iterate(visit, row -> row < dental.rowCount(), row -> row + visits)
                    .toArray());
            if (visit == 0) {
                columns.addAll(List.of(rows.column("child"), rows.column("sex")));
            }
            columns.add(
                    rows.column("distance").renamed("Age " + rows.column("age").text(0)));
        }
        return Table.of(columns);
    }
}
