package org.longmix.estimation.generalized;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.longmix.estimation.numeric.Vectors;

/**
 * A product rule of Gauss and Hermite, for integrands near the standard normal density. One node gives Laplace's approximation.
 *
 * @param logWeights each divided by that density's kernel at its node
 */
record Nodes(double[][] places, double[] logWeights) {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    /** Corners of the grid with less weight than this are left out. */
    private static final double NEGLIGIBLE = -70;

    static Nodes of(int points, int dimensions) {
        if (points == 1 || dimensions == 0) {
            return new Nodes(new double[1][dimensions], new double[1]);
        }
        GaussIntegrator rule = RULES.hermite(points);
        List<double[]> places = new ArrayList<>();
        DoubleStream.Builder logWeights = DoubleStream.builder();
        for (int node = 0; node < Math.pow(points, dimensions); node++) {
            double[] place = new double[dimensions];
            double logWeight = 0;
            for (int k = 0, rest = node; k < dimensions; k++, rest /= points) {
                place[k] = Math.sqrt(2) * rule.getPoint(rest % points);
                logWeight += Math.log(rule.getWeight(rest % points) / Math.sqrt(Math.PI));
            }
            if (dimensions == 1 || logWeight > NEGLIGIBLE) {
                places.add(place);
                logWeights.add(logWeight + Vectors.dot(place, place) / 2);
            }
        }
        return new Nodes(places.toArray(double[][]::new), logWeights.build().toArray());
    }

    int count() {
        return places.length;
    }
}
