package org.longmix.estimation.power;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.PowerFinding;

/** The share of subjects who have left by each time, linear between the visits. Leaving owes nothing to the responses. */
final class Dropout {
    static final Dropout NONE = new Dropout(new double[] {0}, new double[] {0});

    private final double[] times;
    private final double[] shares;

    private Dropout(double[] times, double[] shares) {
        this.times = times;
        this.shares = shares;
    }

    /** @param visits their times, ascending, at least two */
    static Dropout of(List<Double> given, double[] visits) {
        if (given.stream().allMatch(share -> share == 0)) {
            return NONE;
        }
        if (given.size() == 1) {
            return new Dropout(new double[] {visits[0], visits[visits.length - 1]}, new double[] {0, given.get(0)});
        }
        boolean withFirst = given.size() == visits.length && given.get(0) == 0;
        if (!withFirst && given.size() != visits.length - 1) {
            throw new InputException(
                    "The dropout has " + given.size() + " shares, but the study has "
                            + Format.count(visits.length - 1, "visit")
                            + " after the first. Give the share who have left by each of those, or one share for the last visit.");
        }
        double[] shares = new double[visits.length];
        Arrays.setAll(shares, i -> i == 0 ? 0 : given.get(withFirst ? i : i - 1));
        return new Dropout(visits, shares);
    }

    boolean occurs() {
        return shares[shares.length - 1] > 0;
    }

    double by(double time) {
        int next = 0;
        while (next < times.length && times[next] <= time) {
            next++;
        }
        if (next == 0 || next == times.length) {
            return shares[Math.max(0, next - 1)];
        }
        double along = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return shares[next - 1] + along * (shares[next] - shares[next - 1]);
    }

    Optional<Finding> finding() {
        return occurs()
                ? Optional.of(new PowerFinding.Leaving(
                        Arrays.stream(shares).skip(1).boxed().toList()))
                : Optional.empty();
    }
}
