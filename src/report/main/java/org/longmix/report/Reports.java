package org.longmix.report;

import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** Each kind of result as one HTML page that holds all it needs. Write it as UTF-8. */
public final class Reports {
    private Reports() {}

    public static String specification(Specification specification) {
        return SpecificationPage.of(specification).html();
    }

    /** Also draws each subject's measurements, if the table holds them. */
    public static String specification(Specification specification, Table table) {
        return SpecificationPage.of(specification, table).html();
    }
}
