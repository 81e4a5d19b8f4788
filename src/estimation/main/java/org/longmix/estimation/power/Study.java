package org.longmix.estimation.power;

import org.longmix.estimation.fitted.PlannedRows;

/**
 * A {@link Scenario} laid out at one size.
 *
 * @param subjects of the table's rows, from 0
 * @param times of the table's rows, which dropout goes by
 */
record Study(
        PlannedRows rows,
        int[] subjects,
        double[] times,
        PlannedRows.Source withEffect,
        PlannedRows.Source withoutEffect) {}
