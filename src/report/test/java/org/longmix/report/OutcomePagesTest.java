package org.longmix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.predict.FutureRows;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.TableBuilder;

class OutcomePagesTest extends BrowserTest {
    private static Analysis fit(String response, Family family) {
        Random random = new Random(2);
        TableBuilder rows = Schema.of(
                        Field.text("id"), Field.text("arm"), Field.number("week"), Field.text("ill"), Field.number("y"))
                .builder();
        for (int id = 0; id < 30; id++) {
            double level = random.nextGaussian() + id % 2;
            for (int week = 0; week < 4; week++) {
                double hidden = level - 0.4 * week + random.nextGaussian();
                rows.add(
                        "S" + id,
                        "AB".substring(id % 2, id % 2 + 1),
                        week,
                        hidden > 0 ? "yes" : "no",
                        Math.min(3, Math.floor(Math.exp(hidden))));
            }
        }
        return Analysis.of(
                Specification.parse(response + " ~ arm * week + (1 | id)").withFamily(family),
                rows.build(),
                FitOptions.DEFAULT,
                DfMethod.SATTERTHWAITE,
                0.95,
                Progress.NONE);
    }

    @Test
    void aLogisticFitSpeaksOfItsEventAndNotOfErrors() throws IOException {
        Browser page = Browser.open("logistic", Reports.fit(fit("ill", Family.BINOMIAL)));

        assertThat(page.figures())
                .contains("Observed and fitted share of events")
                .noneMatch(title -> title.contains("Residual"));
        assertThat(page.text("body"))
                .contains(
                        "is \"yes\", the event",
                        "Odds ratios with 95% intervals",
                        "same random effects",
                        "quadrature with",
                        "latent scale")
                .doesNotContain("REML", "Residual", "Errors", "errors are");
    }

    @Test
    void meansAndForecastsSayWhatTheirIntervalsBound() {
        Analysis counts = fit("y", Family.POISSON);
        Prediction forecast = Prediction.of(
                counts.model(),
                counts.table(),
                Optional.of(FutureRows.next(1, 0)),
                PredictOptions.DEFAULT,
                Progress.NONE);

        assertThat(Reports.prediction(forecast, Door.NEUTRAL))
                .contains("not of a single outcome", "The count itself")
                .doesNotContain("new measurement");
        assertThat(Reports.means(MarginalMeans.of(fit("y", Family.ORDINAL).model(), MeansOptions.of(List.of("arm")))))
                .contains("Probability of each grade", "Mean grade averaged over subjects", "Each odds ratio")
                .doesNotContain("Effect size");
    }
}
