package org.longmix.estimation.validation;

import org.longmix.estimation.table.Text;

/** Pieces of sentences. */
final class Words {
    private Words() {}

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    static String percent(double share) {
        return Text.rounded(Math.round(1000 * share) / 10.0) + "%";
    }
}
