package org.longmix.estimation.validation;

/** The columns that make a table into one series of measurements for each subject. */
public record SeriesColumns(String subject, String time, String response, TimeAxis axis) {}
