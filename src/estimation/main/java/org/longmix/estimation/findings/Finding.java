package org.longmix.estimation.findings;

import java.util.List;

/** One thing that an analysis found. Each kind is a record, whose components are its numbers and names. */
public sealed interface Finding
        permits TableFinding,
                ReadingFinding,
                FileFinding,
                TableProblem,
                FitFinding,
                TermFinding,
                CrossingFinding,
                MomentFinding,
                InferenceFinding,
                EffectFinding,
                CurveFinding,
                OutcomeWarning,
                OutcomeFinding,
                PredictionFinding,
                DiagnosticFinding,
                ComparisonFinding,
                ComparisonWarning,
                LatentComparison,
                LatentBootstrap,
                LatentDiagnosis,
                ScoreFinding,
                MeansFinding,
                MeansWarning,
                HypothesisFinding,
                ProfileFinding,
                AddedVariableFinding,
                BootstrapFinding,
                ValidationFinding,
                ValidationWarning,
                PowerFinding,
                PowerWarning,
                SensitivityFinding,
                SensitivityWarning,
                ExploreFinding,
                ExploreWarning,
                Suggestion,
                SavedFinding {
    /** The name of its record, such as {@code ZeroVariance}. */
    default String kind() {
        return getClass().getSimpleName();
    }

    Severity severity();

    /** The columns concerned, or the terms that are made of them. */
    default List<String> columns() {
        return List.of();
    }

    /** The labels of the subjects concerned. */
    default List<String> subjects() {
        return List.of();
    }

    Wording wording();

    default String text(Door door) {
        return wording().at(door);
    }

    /** In words that suit any door. */
    default String text() {
        return wording().text();
    }

    /** Whether a reader could not tell them apart. Unlike {@code equals}, it holds between a finding and its saved form. */
    default boolean readsAs(Finding other) {
        return text().equals(other.text());
    }

    static List<String> texts(List<Finding> findings, Door door) {
        return findings.stream().map(finding -> finding.text(door)).toList();
    }

    static List<String> texts(List<Finding> findings) {
        return texts(findings, Door.NEUTRAL);
    }

    static String paragraph(List<Finding> findings, Door door) {
        return String.join(" ", texts(findings, door));
    }
}
