package org.longmix.estimation.explore;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;

/**
 * What to describe.
 *
 * @param group the column whose categories are described apart
 * @param degree of each subject's own polynomial
 * @param orders by column, the labels that come first, as in a specification
 * @param reading the missing value codes, and the columns whose reading is not left to a guess
 * @param family of the suggested model; null to guess it from the response
 * @param trials the column out of which a binomial response is counted
 */
public record ExploreOptions(
        String response,
        String subject,
        String time,
        @Nullable String group,
        int degree,
        Map<String, List<String>> orders,
        TableReading reading,
        @Nullable Family family,
        @Nullable String trials) {
    public static final int HIGHEST_DEGREE = 4;

    public ExploreOptions {
        orders = Map.copyOf(orders);
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new InputException("The degree of each subject's curve is " + degree
                    + ". Choose one from 1, a straight line, to " + HIGHEST_DEGREE + ".");
        }
        Set<String> seen = new HashSet<>();
        for (String column : columns(response, subject, time, group)) {
            if (!seen.add(column)) {
                throw new InputException(
                        Text.quote(column)
                                + " is chosen twice. The response, the subject, the time and the group each need a column of their own.");
            }
        }
    }

    /** With one group, straight lines and the usual order. */
    public static ExploreOptions of(String response, String subject, String time) {
        return new ExploreOptions(response, subject, time, null, 1, Map.of(), TableReading.GUESSED, null, null);
    }

    public ExploreOptions withGroup(@Nullable String column) {
        return new ExploreOptions(response, subject, time, column, degree, orders, reading, family, trials);
    }

    public ExploreOptions withDegree(int newDegree) {
        return new ExploreOptions(response, subject, time, group, newDegree, orders, reading, family, trials);
    }

    public ExploreOptions withOrder(String column, List<String> labels) {
        Map<String, List<String>> more = new HashMap<>(orders);
        more.put(column, List.copyOf(labels));
        return new ExploreOptions(response, subject, time, group, degree, more, reading, family, trials);
    }

    public ExploreOptions withReading(TableReading newReading) {
        return new ExploreOptions(response, subject, time, group, degree, orders, newReading, family, trials);
    }

    public ExploreOptions withFamily(@Nullable Family newFamily, @Nullable String newTrials) {
        return new ExploreOptions(response, subject, time, group, degree, orders, reading, newFamily, newTrials);
    }

    /** The response, the subject, the time and any group. */
    public List<String> columns() {
        return columns(response, subject, time, group);
    }

    private static List<String> columns(String response, String subject, String time, @Nullable String group) {
        return group == null ? List.of(response, subject, time) : List.of(response, subject, time, group);
    }

    /** A specification that reads a table as the description does. */
    Specification applyTo(Specification specification) {
        Specification set = specification.withTime(time).withReading(reading);
        for (Map.Entry<String, List<String>> order : orders.entrySet()) {
            if (order.getKey().equals(time) || specification.columns().contains(order.getKey())) {
                set = set.withOrder(order.getKey(), order.getValue());
            }
        }
        return set;
    }
}
