package org.longmix.estimation.fitted;

import java.util.List;
import java.util.Optional;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.table.Table;

/** A fitted model with its rows, which are numbered as in its {@link Layout}. Everything is in the user's units. */
public interface FittedRows {
    /**
     * The units of a stratum, numbered from 0.
     *
     * @param ofRow the unit of each row
     * @param drawOrder the order in which a simulation gives them their random numbers
     */
    record Units(int[] ofRow, int[] drawOrder) {
        public int count() {
            return drawOrder.length;
        }
    }

    FittedModel model();

    default ModelTerms terms() {
        return model().terms();
    }

    Table table();

    /** The independent clusters, and the units and series within them. */
    Layout layout();

    /** Unlike the layout, it also knows those of a crossed factor. */
    Units units(int stratum);

    /** Where a row lies among the errors' {@link Occasions}. */
    double position(int row);

    /** Which of the errors' groups a row is in. */
    int errorGroup(int row);

    /** How many units of a stratum each of its groups has. */
    int[] unitsByGroup(int stratum);

    /** The factor of a row in the spans: the root of its weight, over its variance function. */
    double rootWeight(int row);

    /** Orthogonal columns of mean square 1 that span X. Not to be changed. */
    List<double[]> fixedSpan();

    /** The same of a level's Z, block by block. */
    List<double[]> effectSpan(int level);

    /** Of the coefficients, then of the covariance parameters, with one for a variance of zero too. */
    double[] standardErrors();

    /** False of a refit whose rows lack a group, occasion or lag that has its own covariance parameter. */
    boolean informsEveryParameter();

    /** Present for a linear model without crossed factors. */
    Optional<NormalClusters> clusters();

    /** Present for a generalized model. */
    Optional<Responses> responses();

    /** Present for a generalized model without crossed factors. */
    Optional<Scorer> scorer();

    /** Empty if the engine cannot leave a subject out without refitting. */
    Optional<Influence> influence();

    /** The label of a row's subject. Without a subject column, each row is one. */
    default String subjectOf(int row) {
        int stratum = terms().subjectStratum();
        return terms().subject().isEmpty()
                ? table().rowName(layout().tableRows()[row])
                : layout().label(stratum, layout().unitAt(stratum, row));
    }
}
