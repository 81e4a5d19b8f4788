package org.longmix.estimation.sensitivity;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Text;

/** What to compare, and how to fill in for those who left. Immutable. */
public final class SensitivityOptions {
    public static final int DEFAULT_IMPUTATIONS = 200;

    private final String arm;
    private final @Nullable String control;
    private final Imputation imputation;
    private final int imputations;
    private final long seed;
    private final double confidence;
    private final @Nullable String reasonColumn;
    private final Map<String, Assumption> reasons;
    private final @Nullable String occasion;
    private final Assumption tipping;

    private SensitivityOptions(
            String arm,
            @Nullable String control,
            Imputation imputation,
            int imputations,
            long seed,
            double confidence,
            @Nullable String reasonColumn,
            Map<String, Assumption> reasons,
            @Nullable String occasion,
            Assumption tipping) {
        this.arm = arm;
        this.control = control;
        this.imputation = imputation;
        this.imputations = imputations;
        this.seed = seed;
        this.confidence = confidence;
        this.reasonColumn = reasonColumn;
        this.reasons = reasons;
        this.occasion = occasion;
        this.tipping = tipping;
    }

    /** @param arm the column that holds each subject's arm */
    public static SensitivityOptions of(String arm) {
        return new SensitivityOptions(
                arm,
                null,
                Imputation.CONDITIONAL_MEAN,
                DEFAULT_IMPUTATIONS,
                1,
                Confidence.DEFAULT,
                null,
                Map.of(),
                null,
                Assumption.MISSING_AT_RANDOM);
    }

    public String arm() {
        return arm;
    }

    /** Empty for the model's reference category. */
    public Optional<String> control() {
        return Optional.ofNullable(control);
    }

    public Imputation imputation() {
        return imputation;
    }

    public int imputations() {
        return imputations;
    }

    public long seed() {
        return seed;
    }

    public double confidence() {
        return confidence;
    }

    /** The column of reasons for leaving, which adds {@link Assumption#BY_REASON}. */
    public Optional<String> reasonColumn() {
        return Optional.ofNullable(reasonColumn);
    }

    /** A reason that is not listed stands for the assumption that it {@link Assumption#named names}, or else for missing at random. */
    public Map<String, Assumption> reasons() {
        return reasons;
    }

    /** The visit of the conclusion and the tipping point; empty for the last. */
    public Optional<String> occasion() {
        return Optional.ofNullable(occasion);
    }

    /** The assumption from which the tipping point's shifts start. */
    public Assumption tipping() {
        return tipping;
    }

    public SensitivityOptions withControl(@Nullable String category) {
        return new SensitivityOptions(
                arm, category, imputation, imputations, seed, confidence, reasonColumn, reasons, occasion, tipping);
    }

    public SensitivityOptions withImputation(Imputation kind) {
        return new SensitivityOptions(
                arm, control, kind, imputations, seed, confidence, reasonColumn, reasons, occasion, tipping);
    }

    public SensitivityOptions withImputations(int count) {
        if (count < 2 || count > Limits.REPLICATES) {
            throw new InputException("The number of imputations is " + count + ". Give one between 2 and "
                    + Limits.REPLICATES + ", such as " + DEFAULT_IMPUTATIONS + ".");
        }
        return new SensitivityOptions(
                arm, control, imputation, count, seed, confidence, reasonColumn, reasons, occasion, tipping);
    }

    public SensitivityOptions withSeed(long newSeed) {
        return new SensitivityOptions(
                arm, control, imputation, imputations, newSeed, confidence, reasonColumn, reasons, occasion, tipping);
    }

    public SensitivityOptions withConfidence(double level) {
        return new SensitivityOptions(
                arm,
                control,
                imputation,
                imputations,
                seed,
                Confidence.check(level),
                reasonColumn,
                reasons,
                occasion,
                tipping);
    }

    public SensitivityOptions withReasonColumn(@Nullable String column) {
        return new SensitivityOptions(
                arm, control, imputation, imputations, seed, confidence, column, reasons, occasion, tipping);
    }

    /** Gives an assumption to those who left for one reason. */
    public SensitivityOptions withReason(String reason, Assumption assumption) {
        if (assumption == Assumption.BY_REASON) {
            throw new InputException("The reason " + Text.quote(reason) + " needs one of the assumptions "
                    + Text.quoteSome(
                            Assumption.STANDARD.stream().map(Assumption::id).toList(), 4) + ".");
        }
        Map<String, Assumption> all = new LinkedHashMap<>(reasons);
        Assumption earlier = all.put(reason.strip(), assumption);
        if (earlier != null && earlier != assumption) {
            throw new InputException("The reason " + Text.quote(reason) + " has two assumptions. Give it one.");
        }
        return new SensitivityOptions(
                arm,
                control,
                imputation,
                imputations,
                seed,
                confidence,
                reasonColumn,
                Collections.unmodifiableMap(all),
                occasion,
                tipping);
    }

    public SensitivityOptions withOccasion(@Nullable String visit) {
        return new SensitivityOptions(
                arm, control, imputation, imputations, seed, confidence, reasonColumn, reasons, visit, tipping);
    }

    public SensitivityOptions withTipping(Assumption assumption) {
        return new SensitivityOptions(
                arm, control, imputation, imputations, seed, confidence, reasonColumn, reasons, occasion, assumption);
    }
}
