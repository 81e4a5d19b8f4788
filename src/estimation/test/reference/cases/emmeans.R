# Means of generalized models. Two levels make Longmix use Laplace's approximation too. emmeans has no degrees of
# freedom here, so intervals are not compared.

raters <- load_data("raters")

outcome_means <- function(name, model, family, theirs, at = NULL) {
  fit <- glmmTMB::glmmTMB(as.formula(model), raters, family = theirs)
  grid <- emmeans::emmeans(fit, "arm", at = as.list(at))
  link <- summary(grid)
  deviation <- sqrt(sum(unlist(glmmTMB::VarCorr(fit)$cond)))
  averaged <- sapply(link$emmean, function(eta) {
    integrate(function(u) theirs$linkinv(eta + deviation * u) * dnorm(u), -10, 10, rel.tol = 1e-10)$value
  })
  difference <- summary(emmeans::contrast(grid, "revpairwise"))
  options <- list(family = family, of = I("arm"))
  options$at <- if (length(at)) lapply(at, function(value) I(as.character(value)))
  record(name, "means", "raters", model, options, c("glmmTMB", "emmeans"), list(
    expect("means", arm = as.character(link$arm), Estimate = link$emmean, `Std. error` = link$SE,
           `Response estimate` = summary(grid, type = "response")[[2]], `Average estimate` = averaged,
           like = c(`Response estimate` = "Estimate", `Average estimate` = "Estimate")),
    expect("contrasts", Contrast = "B - A", Estimate = difference$estimate, `Std. error` = difference$SE,
           Ratio = summary(emmeans::contrast(grid, "revpairwise"), type = "response")[[2]], like = c(Ratio = "Estimate"))
  ))
}

RATES <- "count ~ arm * time + offset(log(weight)) + (1 | id) + (1 | rater)"
outcome_means("means-of-events", "event ~ arm * time + (1 | id) + (1 | rater)", "binomial", binomial())
outcome_means("means-at-the-mean-exposure", RATES, "poisson", poisson())
outcome_means("means-at-an-exposure", RATES, "negative-binomial", glmmTMB::nbinom2(), at = list(weight = 10, time = 2))
