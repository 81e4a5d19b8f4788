package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.NullDistribution.Kind;
import org.longmix.estimation.compare.SmallSample.Source;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.numeric.Tails;

/** Decides whether a test keeps its level, and finds its small-sample p-value by the cheapest means that does. */
final class Calibration {
    /** The highest predicted rate of a 5% test that is left alone, and the highest that the closed form mends. */
    private static final double TRUSTED_RATE = 0.0575;

    private static final double MILD_RATE = 0.10;

    /** With fewer units, the prediction is not to be trusted either. */
    private static final int MANY = 50;

    /** A mixture is approached only as 1 / √n. */
    private static final int MANY_ON_A_BOUNDARY = 100;

    private static final double BEYOND_DOUBT = 1e-6;
    private static final double RELIABLE_FACTOR = 1.3;

    private final RatioTest test;
    private final NullDistribution distribution;
    private final SampleSize size;
    private final double factor;
    private final double fewest;

    private Calibration(RatioTest test, NullDistribution distribution) {
        this.test = test;
        this.distribution = distribution;
        size = SampleSize.of(test.smaller(), test.larger());
        factor = isGeneralized() ? 1 : BartlettFactor.of(test, size);
        fewest = Math.min(size.units(), leastAttended(test.larger()));
    }

    /** The same tests, each with a small-sample p-value if it needs one. */
    static List<RatioTest> run(List<RatioTest> tests, SimulationBudget effort, Progress progress) {
        List<RatioTest> results = new ArrayList<>();
        for (RatioTest test : tests) {
            progress.checkCancelled();
            double done = results.size();
            Progress part = progress.part(done / tests.size(), (done + 1) / tests.size());
            results.add(test.distribution()
                    .map(known -> test.withSmallSample(new Calibration(test, known).smallSample(effort, part)))
                    .orElse(test));
        }
        return List.copyOf(results);
    }

    private SmallSample smallSample(SimulationBudget effort, Progress progress) {
        if (isTrusted()) {
            return SmallSample.NOT_NEEDED;
        }
        if (isMild() || isBeyondDoubt()) {
            return closedForm(Source.CORRECTED);
        }
        if (test.smaller().fit() == null) {
            return closedForm(Source.WITHOUT_TABLE);
        }
        int replicates = effort.replicates(test);
        if (replicates == 0) {
            return closedForm(Source.TOO_COSTLY);
        }
        SmallSample simulated = SequentialTest.run(test, replicates, effort.exceedances(replicates), progress);
        return simulated.fitted() < RatioTest.FEWEST_REPLICATES && simulated.failed() > simulated.fitted()
                ? closedForm(Source.TOO_FEW_FITTED)
                : simulated;
    }

    private boolean isGeneralized() {
        return test.larger().specification().family().isGeneralized();
    }

    /** Bartlett's factor is that of a linear model. */
    private SmallSample closedForm(Source source) {
        if (isGeneralized()) {
            return source == Source.CORRECTED || fewest >= MANY ? SmallSample.NOT_NEEDED : SmallSample.UNAVAILABLE;
        }
        return new SmallSample(source, distribution.pValue(test.ratio() / factor), 0, 0);
    }

    private boolean isTrusted() {
        boolean regular =
                switch (distribution.kind()) {
                    case CHI_SQUARE -> fewest >= MANY && (isAgainstUnstructured() || !test.nullOnItsEdge());
                    case MIXTURE -> fewest >= MANY_ON_A_BOUNDARY && !test.nullOnItsEdge() && bias() < 0.05;
                    case CONSERVATIVE, UNIDENTIFIED, OWN_TIMES -> false;
                };
        return regular && predictedRate() <= TRUSTED_RATE;
    }

    /** By how many standard errors ML underestimates a variance, which holds it on its boundary too often. */
    private double bias() {
        return test.larger().model().method() == Method.ML ? size.coefficients() / Math.sqrt(2 * size.units()) : 0;
    }

    private boolean isMild() {
        return distribution.kind() == Kind.CHI_SQUARE
                && isAgainstUnstructured()
                && fewest >= MANY
                && predictedRate() <= MILD_RATE;
    }

    /** Whether no simulation would overturn the closed form. Where that is only a guess, it gets a margin of 2. */
    private boolean isBeyondDoubt() {
        boolean reliable = isAgainstUnstructured() && factor <= RELIABLE_FACTOR;
        double corrected = test.ratio() / factor / (reliable ? 1 : 2);
        return test.ratio() == 0
                || ((reliable || fewest >= MANY) && Tails.upperChiSquare(corrected, distribution.df()) < BEYOND_DOUBT);
    }

    private boolean isAgainstUnstructured() {
        return test.larger().terms().errors().traits().isUnstructured()
                && test.larger().coefficients() == test.smaller().coefficients();
    }

    private double predictedRate() {
        double critical =
                new ChiSquaredDistribution(null, distribution.df()).inverseCumulativeProbability(1 - RatioTest.LEVEL);
        return Tails.upperChiSquare(critical / factor, distribution.df());
    }

    private static double leastAttended(Entrant entrant) {
        return entrant.terms().errors().variances() == 1
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(entrant.attendance().get())
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow();
    }
}
