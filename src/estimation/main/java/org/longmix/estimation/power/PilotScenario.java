package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PowerFinding;
import org.longmix.estimation.findings.PowerFinding.FixedVisits;
import org.longmix.estimation.findings.PowerFinding.FixedVisits.Obstacle;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.PlannedRows;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/** A larger study of subjects like a pilot's, whose responses vary as the pilot's model says. */
record PilotScenario(MixedModel model, Fit fit, Roster roster, PlannedEffect effect, Dropout dropout)
        implements Scenario {
    static PilotScenario of(MixedModel model, Table table, PowerOptions options, Progress progress) {
        ModelTerms terms = Engines.model(model).terms();
        requireSuitable(model, terms);
        PlannedEffect effect = PlannedEffect.of(model, options);
        Fit fit = model.refit(table, progress);
        boolean[] measured = new boolean[fit.table().rowCount()];
        Arrays.stream(fit.usedRows()).forEach(row -> measured[row] = true);
        Roster roster = new Roster(terms, fit.table(), measured, effect.columns());
        if (!roster.canRelabel()) {
            throw new InputException(
                    "The subject column " + Text.quote(String.join(":", terms.subject()))
                            + " is also a predictor, so the model says nothing of new subjects. Fit it without that predictor.");
        }
        return new PilotScenario(model, fit, roster, effect, dropout(options.dropout(), roster.visits()));
    }

    private static void requireSuitable(MixedModel model, ModelTerms terms) {
        if (terms.crossed() > 0) {
            throw terms.needsIndependentSubjects(
                    "the planning of a study", "Plan with a model that leaves that factor out.");
        }
        if (terms.subject().isEmpty()) {
            throw new InputException(
                    "The model names no subjects, so there are none to repeat. Fit it with a subject column.");
        }
        if (terms.subjectStratum() > 0) {
            throw new InputException(
                    "The subjects " + Text.quote(String.join(":", terms.subject())) + " lie within "
                            + Text.quote(terms.levels().get(0).name())
                            + ", and a number of subjects does not say whether there are more of those or larger ones, which give different power."
                            + " To plan more of them, fit the model with that column as the subject. To plan larger ones, make it a predictor.");
        }
        if (terms.specification().laggedResponse().isPresent()) {
            throw new InputException(
                    "A study cannot be planned from a model in which the previous response is a predictor."
                            + " Fit the pilot with a fading correlation between visits instead.");
        }
        if (model.dfMethod() == DfMethod.ROBUST
                && terms.levels().isEmpty()
                && terms.errors().structure().isIndependent()) {
            throw new InputException(
                    "This model has no correlation between a subject's visits, and leaves it to robust errors, so studies simulated from it would lack it."
                            + " Fit the pilot with random effects or correlated errors.");
        }
    }

    private static Dropout dropout(List<Double> shares, double[] visits) {
        if (shares.stream().allMatch(share -> share == 0)) {
            return Dropout.NONE;
        }
        if (visits.length < 2 || Double.isNaN(visits[visits.length - 1])) {
            throw new InputException(
                    "Dropout needs the time of every measurement, which this model does not know. Fit it with a complete time column, or plan without dropout.");
        }
        return Dropout.of(shares, visits);
    }

    private ModelTerms terms() {
        return Engines.model(model).terms();
    }

    @Override
    public Study study(int subjects, Progress progress) {
        Roster.Repeated study = roster.repeated(subjects);
        PlannedRows rows = Engines.planned(fit, study.table(), row -> study.measured()[row], progress);
        return new Study(
                rows,
                study.subjects(),
                study.clock(),
                rows.source(effect.coefficients(), List.of()),
                rows.source(effect.coefficients(), hypothesis()));
    }

    @Override
    public List<double[]> hypothesis() {
        return effect.hypothesis();
    }

    @Override
    public DfMethod dfMethod() {
        return model.dfMethod();
    }

    @Override
    public int step() {
        return roster.step();
    }

    @Override
    public boolean hasEffect() {
        return !effect.isZero();
    }

    @Override
    public int visits() {
        return roster.longestSeries();
    }

    @Override
    public Optional<Finding> fixedVisits() {
        ModelTerms terms = terms();
        Specification spec = terms.specification();
        String time = terms.time();
        if (time == null
                || visits() < 2
                || Arrays.stream(fit.usedRows()).anyMatch(fit.table().column(time)::isMissing)) {
            return Optional.of(new FixedVisits(Obstacle.NO_TIME, ""));
        }
        if (!(fit.table().column(time) instanceof NumberColumn)
                || spec.orders().containsKey(time)
                || !terms.occasionsOf(time).isEmpty()) {
            return Optional.of(new FixedVisits(Obstacle.OWN_PARAMETERS, time));
        }
        if (!spec.earlierValues().isEmpty()) {
            return Optional.of(new FixedVisits(Obstacle.EARLIER_VALUES, ""));
        }
        return roster.changingColumn().map(column -> new FixedVisits(Obstacle.CHANGING_COLUMN, column));
    }

    @Override
    public Scenario withVisits(int count, Progress progress) {
        return new PilotScenario(
                model, fit, roster.withVisits(Objects.requireNonNull(terms().time()), count), effect, dropout);
    }

    @Override
    public List<Finding> assumptions() {
        String analysis = "fitted by " + model.method().name() + ", with "
                + model.dfMethod().plainName();
        return List.of(new PowerFinding.FromPilot(
                model.specification().label(), roster.size(), effect.term(), effect.described(), analysis));
    }

    @Override
    public List<Finding> cautions() {
        List<Finding> all = new ArrayList<>();
        effect.caution().ifPresent(all::add);
        all.addAll(model.cautions());
        return List.copyOf(all);
    }
}
