package org.longmix.knime.support;

import java.util.Optional;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Remedy;
import org.longmix.estimation.table.Text;

/** The nodes' names for the remedies: a dialog's label, and its node if the advice can come from another one. */
public final class DialogLabels implements Door {
    public static final Door DOOR = new DialogLabels();

    private static final String SPECIFICATION = "Mixed Model Specification";
    private static final String LEARNER = "Mixed Model Learner";

    /** For a node whose own dialog has the {@link ReadingParameters}. */
    public static final Door WITH_OWN_READING = remedy -> DOOR.control(remedy)
            .map(label -> remedy == Remedy.MISSING_CODES || remedy == Remedy.READ_COLUMN
                    ? label.replace(in(SPECIFICATION), "")
                    : label);

    private DialogLabels() {}

    @Override
    public Optional<String> control(Remedy remedy) {
        return Optional.ofNullable(
                switch (remedy) {
                    case ITERATION_LIMIT -> widget("Most iterations (0 = automatic)");
                    case NEWTON_RAPHSON -> choice("Algorithm", "Newton-Raphson");
                    case ERROR_STRUCTURE -> widget("Error structure") + in(SPECIFICATION);
                    case ERRORS_BY_GROUP -> widget("Separate error parameters for each") + in(SPECIFICATION);
                    case FAMILY -> widget("Kind of response") + in(SPECIFICATION);
                    case QUADRATURE -> widget("Quadrature points") + in(LEARNER);
                    case VARIANCE_FUNCTION -> widget("The spread of the errors grows with") + in(SPECIFICATION);
                    case MAXIMUM_LIKELIHOOD -> choice("Estimation method", "ML");
                    case RANDOM_EFFECTS -> widget("Each subject has their own") + in(SPECIFICATION);
                    case UNCORRELATED_EFFECTS -> widget("A subject's effects are correlated") + in(SPECIFICATION);
                    case TIME_TREND -> widget("Time trend") + in(SPECIFICATION);
                    case PREDICTOR_FORM -> widget("Formula") + in(SPECIFICATION);
                    case SPLIT_PREDICTOR -> widget("Split into between and within subjects") + in(SPECIFICATION);
                    case INTERACTION -> widget("Interactions") + in(SPECIFICATION);
                    case NUMBERED_WITHIN -> widget("Subject numbers start again in each") + in(SPECIFICATION);
                    case UNITS_WITHIN -> widget("Units within a subject (such as eyes or visits)") + in(SPECIFICATION);
                    case AS_CATEGORIES -> widget("Numbers that are categories") + in(SPECIFICATION);
                    case GRADE_ORDER -> widget("Order of grades (lowest first)");
                    case ORDER -> widget("Order of occasions");
                    case MISSING_CODES -> widget("Missing value codes") + in(SPECIFICATION);
                    case READ_COLUMN -> widget("Say how to read a column") + in(SPECIFICATION);
                    // Files are read by KNIME's own nodes.
                    case FILE_ENCODING, FILE_SHEET, FILE_SEPARATOR, FILE_ROW_NAMES -> null;
                    case REFERENCE_CATEGORY -> widget("Reference categories") + in(SPECIFICATION);
                    case SATTERTHWAITE -> choice("Standard errors and degrees of freedom", "Satterthwaite");
                    case ROBUST_ERRORS -> choice("Standard errors and degrees of freedom", "Robust (CR2)");
                    case RESAMPLE_SUBJECTS ->
                        choice("Make new tables by", "Resampling subjects") + in("Mixed Model Bootstrap");
                    case SIMULATE_FROM_MODEL -> choice("Make new tables by", "Simulating from the model");
                    case REPLICATES -> widget("Replicates");
                    case BOOTSTRAP_TEST -> widget("Add bootstrap p-values") + in("Covariance Structure Test");
                    case MEANS_BY -> widget("Separately for each");
                    case MEANS_AT -> widget("Chosen values");
                    case FUTURE_TIMES -> widget("Add rows to forecast");
                    case LEAST_SHARE -> widget("Subjects that ranked methods must share (%)");
                    case PREVIOUS_MEASUREMENTS -> widget("Most previous measurements");
                    case PLANNED_EFFECT -> widget("Effects worth finding");
                    case NESTED_VALIDATION -> widget("Estimate the error of picking a winner");
                });
    }

    private static String widget(String title) {
        return Text.quote(title);
    }

    private static String choice(String title, String label) {
        return widget(title) + ": " + Text.quote(label);
    }

    private static String in(String node) {
        return " in the " + node + " node";
    }
}
