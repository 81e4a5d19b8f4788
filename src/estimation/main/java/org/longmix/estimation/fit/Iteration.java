package org.longmix.estimation.fit;

/**
 * One line of a fit's history. Number 0 is the start.
 *
 * @param criterion the distance to the maximum that remains, in standard errors
 * @param step the share of a full step that led here; NaN at the start, and for a move onto or off the boundary
 */
public record Iteration(int number, double logLikelihood, double criterion, double step) {}
