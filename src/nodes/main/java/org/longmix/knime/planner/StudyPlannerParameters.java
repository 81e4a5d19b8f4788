package org.longmix.knime.planner;

import java.util.List;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.longmix.estimation.InputException;
import org.longmix.estimation.power.PowerOptions;
import org.longmix.estimation.table.Text;
import org.longmix.knime.support.Typed;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class StudyPlannerParameters implements ViewParameters.Owner {
    private static final String DROPOUT = "Subjects who have left (%)";
    private static final String POWER = "Power to reach (%)";
    private static final String LEVEL = "Significance level (%)";
    private static final String SUBJECTS = "Numbers of subjects to try";
    private static final String VISITS = "Numbers of visits to try";

    /** By the ports, so that the dialog is right before they are connected. */
    static final class HasPilot implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getConstant(input -> input.getInPortSpecs().length > 0);
        }
    }

    interface TradeRef extends ParameterReference<Boolean> {}

    static final class Trades implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getBoolean(TradeRef.class).isTrue();
        }
    }

    @Section(title = "The study")
    @Effect(predicate = HasPilot.class, type = EffectType.HIDE)
    interface PlanSection {}

    @Section(title = "Effects worth finding")
    @After(PlanSection.class)
    @Effect(predicate = HasPilot.class, type = EffectType.SHOW)
    interface PilotSection {}

    @Section(title = "Dropout and power")
    @After(PilotSection.class)
    interface AimSection {}

    @Section(title = "Simulation")
    @After(AimSection.class)
    interface SimulationSection {}

    @Layout(PlanSection.class)
    PlanParameters plan = new PlanParameters();

    @Layout(PilotSection.class)
    PilotParameters pilot = new PilotParameters();

    @Layout(AimSection.class)
    @Widget(
            title = DROPOUT,
            description =
                    "One number for each visit after the first, earlier leavers included and separated by semicolons; or one number for the last visit, which is reached at an even pace. It comes on top of the visits that a pilot's subjects missed.")
    @TextInputWidget(placeholder = "None. Such as 20, or by visit 5; 10; 20")
    String dropoutPercent = "";

    @Layout(AimSection.class)
    @Widget(title = POWER, description = "The chance of finding the effect if it is there. 80 or 90 is usual.")
    double powerPercent = 80;

    @Layout(AimSection.class)
    @Widget(title = LEVEL, description = "The chance of a false positive that the two-sided test allows.")
    double levelPercent = 5;

    @Layout(SimulationSection.class)
    @Widget(
            title = SUBJECTS,
            description =
                    "Each is the total over all groups. If empty, they are chosen around the size that reaches the power.")
    @TextInputWidget(placeholder = "Automatic. Such as 40; 80; 120")
    String subjects = "";

    @Layout(SimulationSection.class)
    @Widget(
            title = "Weigh more subjects against more visits",
            description = "Also finds the subjects that are needed with other numbers of visits in the same time.")
    @ValueReference(TradeRef.class)
    boolean trade = true;

    @Layout(SimulationSection.class)
    @Widget(title = VISITS, description = "If empty, about half and about twice as many as the study has.")
    @TextInputWidget(placeholder = "Automatic. Such as 3; 7")
    @Effect(predicate = Trades.class, type = EffectType.SHOW)
    String visits = "";

    @Layout(SimulationSection.class)
    @Widget(
            title = "Simulated studies at each size",
            description = "1,000 give a power of 80% to within about 2.5 percentage points.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    int replicates = 1000;

    @Layout(SimulationSection.class)
    @Widget(title = "Random seed", description = "The same seed gives the same result on any computer.")
    int seed = 1;

    @Layout(SimulationSection.class)
    ViewParameters view = new ViewParameters();

    PowerOptions toOptions() {
        return PowerOptions.DEFAULT
                .withDropout(Typed.numbers(DROPOUT, dropoutPercent).stream()
                        .map(percent -> share(DROPOUT, percent, percent >= 0 && percent < 100, "from 0 to below 100"))
                        .toList())
                .withTarget(
                        share(POWER, powerPercent, powerPercent >= 50 && powerPercent < 100, "from 50 to below 100"))
                .withAlpha(share(LEVEL, levelPercent, levelPercent > 0 && levelPercent < 50, "above 0 and below 50"))
                .withSubjects(Typed.counts(SUBJECTS, subjects))
                .withTrade(trade)
                .withVisits(trade ? Typed.counts(VISITS, visits) : List.of())
                .withReplicates(replicates)
                .withSeed(seed);
    }

    /** The options' own refusals speak of shares, which would mislead where the dialog asks for per cent. */
    private static double share(String title, double percent, boolean allowed, String range) {
        if (!allowed) {
            throw new InputException(
                    Text.quote(title) + " has " + Text.rounded(percent) + ". Enter a percentage " + range + ".");
        }
        return percent / 100;
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
