# Generalized models of several levels, nested and crossed, by Laplace's approximation with the observed curvature.
suppressMessages(library(glmmTMB))

FAMILIES <- list(binomial = binomial, poisson = poisson, `negative-binomial` = nbinom2)
TIGHT <- glmmTMBControl(optCtrl = list(rel.tol = 1e-13, iter.max = 1e4, eval.max = 1e4))

fit_case <- function(name, model, family) {
  rows <- load_data("raters")
  fit <- suppressWarnings(glmmTMB(as.formula(model), rows, FAMILIES[[family]](), control = TIGHT))
  stopifnot(fit$sdr$pdHess, max(abs(fit$sdr$gradient.fixed)) < 1e-3)
  record(name, "fit", "raters", model, list(family = family), "glmmTMB", list(
    expect_fit(fit$obj$fn(fit$fit$par) * -1, length(fit$fit$par), nrow(rows)),
    expect_fixed(coef(summary(fit))$cond[, 1:2], rows)
  ))
}

fit_case("events-crossed", "event ~ arm * time + (1 | id) + (1 | rater)", "binomial")
fit_case("counts-nested", "count ~ arm * time + (1 | site) + (time | id)", "poisson")
fit_case("counts-crossed", "count ~ arm * time + (1 | site) + (time || id) + (1 | rater)", "negative-binomial")
