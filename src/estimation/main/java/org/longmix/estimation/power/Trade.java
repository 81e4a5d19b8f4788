package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PowerFinding;
import org.longmix.estimation.findings.PowerFinding.Choice;
import org.longmix.estimation.spec.Limits;

/**
 * The subjects that are needed with other numbers of visits.
 *
 * @param choices by ascending visits, the study's own among them
 */
record Trade(List<Choice> choices, List<Finding> findings) {
    static Trade of(Scenario scenario, PowerCurve curve, PowerOptions options, Progress progress) {
        if (!options.trade()) {
            return new Trade(List.of(), List.of());
        }
        int own = scenario.visits();
        Optional<Choice> planned = choice(own, curve);
        if (scenario.fixedVisits().isPresent() || planned.isEmpty()) {
            return new Trade(List.of(), List.of(scenario.fixedVisits().orElseGet(PowerFinding.NoSizeToTrade::new)));
        }
        List<Integer> others = (options.visits().isEmpty()
                        ? Stream.of(Math.max(2, (own + 1) / 2), Math.min(Limits.OCCASIONS, 2 * own - 1))
                        : options.visits().stream())
                .filter(count -> count != own)
                .distinct()
                .toList();
        List<Choice> choices = new ArrayList<>(List.of(planned.get()));
        List<Finding> lacking = new ArrayList<>();
        for (int i = 0; i < others.size(); i++) {
            int visits = others.get(i);
            Progress part = progress.part((double) i / others.size(), (i + 1.0) / others.size());
            choice(visits, planned.get().subjects(), scenario, options, part)
                    .ifPresentOrElse(choices::add, () -> lacking.add(new PowerFinding.NoSizeWithVisits(visits)));
        }
        choices.sort(Comparator.comparingInt(Choice::visits));
        if (choices.size() == 1) {
            return new Trade(List.of(), List.copyOf(lacking));
        }
        lacking.add(0, new PowerFinding.VisitsOrSubjects(options.target(), List.copyOf(choices)));
        return new Trade(List.copyOf(choices), List.copyOf(lacking));
    }

    /** @param size that the study's own visits need */
    private static Optional<Choice> choice(
            int visits, int size, Scenario own, PowerOptions options, Progress progress) {
        try {
            Simulator simulator = new Simulator(own.withVisits(visits, progress.silent()), options);
            // A model that so few visits cannot carry would fail at every size, and slowly at the largest.
            Tally glance = simulator.glance(size, 20, progress.silent());
            OptionalInt guess = 2 * glance.failed() > glance.studies()
                    ? OptionalInt.empty()
                    : PowerCurve.guess(simulator, progress.silent());
            return guess.isEmpty()
                    ? Optional.empty()
                    : choice(
                            visits,
                            PowerCurve.around(guess.getAsInt(), DoubleStream.of(0.8, 1.2), simulator, progress));
        } catch (InputException unsuitable) {
            // The study's own curve stands, and a finding says that this choice has none.
            return Optional.empty();
        }
    }

    private static Optional<Choice> choice(int visits, PowerCurve curve) {
        Tally near = curve.nearest();
        return curve.smallest().stream()
                .mapToObj(size ->
                        new Choice(visits, size, (int) Math.round(size * near.measurements() / near.subjects())))
                .findFirst();
    }
}
