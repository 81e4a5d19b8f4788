package org.longmix.cli;

import java.util.Optional;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Remedy;

/** The command line's names for the remedies: a flag, with its command or value where that is needed. */
public final class FlagNames implements Door {
    public static final Door DOOR = new FlagNames();

    private FlagNames() {}

    @Override
    public Optional<String> control(Remedy remedy) {
        return Optional.of(
                switch (remedy) {
                    case ITERATION_LIMIT -> "--max-iterations";
                    case NEWTON_RAPHSON -> "--algorithm nr";
                    case ERROR_STRUCTURE,
                            ERRORS_BY_GROUP,
                            RANDOM_EFFECTS,
                            UNCORRELATED_EFFECTS,
                            NUMBERED_WITHIN,
                            UNITS_WITHIN,
                            AS_CATEGORIES,
                            TIME_TREND,
                            PREDICTOR_FORM,
                            SPLIT_PREDICTOR,
                            INTERACTION -> "--model";
                    case VARIANCE_FUNCTION -> "--model";
                    case FAMILY -> "--family";
                    case QUADRATURE -> "--quadrature";
                    case MAXIMUM_LIKELIHOOD -> "--method ml";
                    case ORDER, GRADE_ORDER -> "--order";
                    case MISSING_CODES -> "--missing";
                    case READ_COLUMN -> "--read";
                    case FILE_ENCODING -> "--encoding";
                    case FILE_SHEET -> "--sheet";
                    case FILE_SEPARATOR -> "--separator";
                    case FILE_ROW_NAMES -> "--row-names";
                    case REFERENCE_CATEGORY -> "--reference";
                    case SATTERTHWAITE -> "--df satterthwaite";
                    case ROBUST_ERRORS -> "--df robust";
                    case RESAMPLE_SUBJECTS -> "fit --bootstrap";
                    case SIMULATE_FROM_MODEL -> "--resample model";
                    case REPLICATES -> "--bootstrap";
                    case BOOTSTRAP_TEST -> "compare --bootstrap";
                    case MEANS_BY -> "--by";
                    case MEANS_AT -> "--at";
                    case FUTURE_TIMES -> "--ahead";
                    case LEAST_SHARE -> "--least-share";
                    case PREVIOUS_MEASUREMENTS -> "--previous";
                    case PLANNED_EFFECT -> "--effect";
                    case NESTED_VALIDATION -> "--nested";
                });
    }
}
