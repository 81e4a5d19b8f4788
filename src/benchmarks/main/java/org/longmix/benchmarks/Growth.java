package org.longmix.benchmarks;

import java.util.Random;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** Seeded growth curves of any size. */
final class Growth {
    private Growth() {}

    /** Columns id, time and y, with a level and a slope for each subject and errors whose neighbours correlate. */
    static Table of(int subjects, int rowsEach, double correlation) {
        Random random = new Random(1);
        double[][] columns = new double[3][subjects * rowsEach];
        for (int subject = 0; subject < subjects; subject++) {
            double level = random.nextGaussian();
            double slope = random.nextGaussian() / rowsEach;
            double error = 0;
            for (int time = 0; time < rowsEach; time++) {
                error = correlation * error + random.nextGaussian();
                columns[0][subject * rowsEach + time] = subject;
                columns[1][subject * rowsEach + time] = time;
                columns[2][subject * rowsEach + time] = level + slope * time + error;
            }
        }
        return Table.of(
                NumberColumn.of("id", columns[0]),
                NumberColumn.of("time", columns[1]),
                NumberColumn.of("y", columns[2]));
    }
}
