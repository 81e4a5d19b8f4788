package org.longmix.estimation.validation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;

/** What to predict, by which methods, and how to hold subjects out. Immutable. */
public final class ValidationOptions {
    /** By default every number of previous measurements is tried, up to this. */
    static final int DEFAULT_MOST_PREVIOUS = 30;

    /** Whole numbers from {@code min} to {@code max}, both included. */
    public record Range(int min, int max) {}

    private final String subject;
    private final String time;
    private final String response;
    // Set only on a fresh copy, before it is handed out.
    private int folds;
    private long seed = 1;
    private @Nullable String target;
    private int horizon = 1;
    private @Nullable Loss loss;
    private List<GrowthMethod> methods = GrowthMethod.defaults();
    private Range previous = new Range(1, DEFAULT_MOST_PREVIOUS);
    private Range degrees = new Range(1, 5);
    private Range components = new Range(1, 3);
    private int varyingTerms = 2;
    private double confidence = Confidence.DEFAULT;
    private boolean nested;
    private double leastShare = 0.5;
    private FitOptions fitOptions = FitOptions.DEFAULT;
    private List<String> occasionOrder = List.of();
    private TableReading reading = TableReading.GUESSED;

    private ValidationOptions(String subject, String time, String response) {
        this.subject = subject;
        this.time = time;
        this.response = response;
    }

    /** Leaves one subject out, predicts each subject's last measurement by the default methods, and scores squared errors. */
    public static ValidationOptions of(String subject, String time, String response) {
        require(
                Stream.of(subject, time, response).distinct().count() == 3,
                "Subject, time and response are " + Text.quoteSome(List.of(subject, time, response), 3)
                        + ". Choose three different columns.");
        return new ValidationOptions(subject, time, response);
    }

    /** @param count 0 to leave one subject out */
    public ValidationOptions withFolds(int count) {
        require(
                count == 0 || count >= 2,
                "The number of folds is " + count + ". Give 2 or more, or 0 to leave one subject out.");
        return copy(options -> options.folds = count);
    }

    /** The seed that deals subjects into folds. */
    public ValidationOptions withSeed(long newSeed) {
        return copy(options -> options.seed = newSeed);
    }

    /** @param occasion a value of the time column as text; null or blank for each subject's own last measurement */
    public ValidationOptions withTarget(@Nullable String occasion) {
        return copy(options -> options.target = occasion == null || occasion.isBlank() ? null : occasion);
    }

    /** @param steps how many of the subject's measurements ahead the target lies; 1 is the next */
    public ValidationOptions withHorizon(int steps) {
        require(steps >= 1, "The horizon is " + steps + ". Give 1 to predict the next measurement, or more.");
        return copy(options -> options.horizon = steps);
    }

    /** It is added to the readings of the models. */
    public ValidationOptions withReading(TableReading newReading) {
        return copy(options -> options.reading = newReading);
    }

    public TableReading reading() {
        return reading;
    }

    public ValidationOptions withLoss(Loss newLoss) {
        return copy(options -> options.loss = newLoss);
    }

    /** @param chosen may be empty, to compare specifications alone */
    public ValidationOptions withMethods(Collection<GrowthMethod> chosen) {
        return copy(
                options -> options.methods = chosen.stream().distinct().sorted().toList());
    }

    /** Rao's s: the numbers of previous measurements to try. */
    public ValidationOptions withPrevious(int min, int max) {
        return copy(options -> options.previous = range("numbers of previous measurements", min, max, 1));
    }

    public ValidationOptions withDegrees(int min, int max) {
        return copy(options -> options.degrees = range("polynomial degrees", min, max, 0));
    }

    public ValidationOptions withComponents(int min, int max) {
        return copy(options -> options.components = range("numbers of components", min, max, 1));
    }

    /** @param terms at most how many coefficients of a mixed polynomial vary: 1 is the level, 2 the slope as well */
    public ValidationOptions withVaryingTerms(int terms) {
        require(terms >= 1, "The number of varying terms is " + terms + ". Give 1 for the level alone, or more.");
        return copy(options -> options.varyingTerms = terms);
    }

    public ValidationOptions withConfidence(double level) {
        return copy(options -> options.confidence = Confidence.check(level));
    }

    /** Whether to estimate the error of the whole selection, by repeating it inside each of some outer folds. */
    public ValidationOptions withNested(boolean wanted) {
        return copy(options -> options.nested = wanted);
    }

    /** @param share a method is ranked only if the ranked methods then still share this part of the subjects */
    public ValidationOptions withLeastShare(double share) {
        require(share >= 0 && share <= 1, "The least share of subjects is " + share + ". Give a number from 0 to 1.");
        return copy(options -> options.leastShare = share);
    }

    public ValidationOptions withFitOptions(FitOptions newFitOptions) {
        return copy(options -> options.fitOptions = newFitOptions);
    }

    /** @param labels for a time column of labels, those that come first; the others follow in natural order */
    public ValidationOptions withOccasionOrder(List<String> labels) {
        return copy(
                options -> options.occasionOrder = labels.stream().distinct().toList());
    }

    public String subject() {
        return subject;
    }

    public String time() {
        return time;
    }

    public String response() {
        return response;
    }

    public int folds() {
        return folds;
    }

    public long seed() {
        return seed;
    }

    public Optional<String> target() {
        return Optional.ofNullable(target);
    }

    public int horizon() {
        return horizon;
    }

    public Loss loss() {
        return loss == null ? Loss.SQUARED : loss;
    }

    /** As generalized models are validated: by ML, without Rao's methods, and by log loss unless a loss was chosen. */
    ValidationOptions forProbabilities(Specification model) {
        return withMethods(List.of())
                .withLoss(loss == null ? Loss.LOG : loss)
                .withFitOptions(fitOptions.suiting(model));
    }

    public List<GrowthMethod> methods() {
        return methods;
    }

    public Range previous() {
        return previous;
    }

    public Range degrees() {
        return degrees;
    }

    public Range components() {
        return components;
    }

    public int varyingTerms() {
        return varyingTerms;
    }

    public double confidence() {
        return confidence;
    }

    public boolean nested() {
        return nested;
    }

    public double leastShare() {
        return leastShare;
    }

    public FitOptions fitOptions() {
        return fitOptions;
    }

    public List<String> occasionOrder() {
        return occasionOrder;
    }

    private ValidationOptions copy(Consumer<ValidationOptions> change) {
        var copy = new ValidationOptions(subject, time, response);
        copy.folds = folds;
        copy.seed = seed;
        copy.target = target;
        copy.horizon = horizon;
        copy.loss = loss;
        copy.methods = methods;
        copy.previous = previous;
        copy.degrees = degrees;
        copy.components = components;
        copy.varyingTerms = varyingTerms;
        copy.confidence = confidence;
        copy.nested = nested;
        copy.leastShare = leastShare;
        copy.fitOptions = fitOptions;
        copy.occasionOrder = occasionOrder;
        copy.reading = reading;
        change.accept(copy);
        return copy;
    }

    private static Range range(String what, int min, int max, int least) {
        require(
                least <= min && min <= max && max <= Limits.OCCASIONS,
                "The " + what + " run from " + min + " to " + max + ". Give numbers from " + least + " to "
                        + Limits.OCCASIONS + ", the smaller first.");
        return new Range(min, max);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
