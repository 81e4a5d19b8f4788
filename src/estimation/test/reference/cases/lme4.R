# Random effects with independent errors: fits, tests, means, likelihood ratios and predictions.
suppressMessages(library(lmerTest))

TIGHT <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-10, maxfun = 1e5))
DDF <- c(satterthwaite = "Satterthwaite", `kenward-roger` = "Kenward-Roger")
DENTAL <- "distance ~ sex * age + (age | child)"
SLOPES <- "y ~ baseline + arm * time + (time | id)"
SITES <- "y ~ baseline + arm * time + (1 | site) + (time | id)"
VISITS <- "y ~ baseline + region + arm * visit + (1 | id)"

measured <- function(data) droplevels(na.omit(load_data(data)))

fitted_by_lme4 <- function(formula, data, method = "reml", weights = NULL) {
  rows <- measured(data)
  do.call(lmer, list(as.formula(formula), rows, REML = method == "reml", control = TIGHT,
                     weights = if (!is.null(weights)) rows[[weights]]))
}

expect_likelihood <- function(fit) expect_fit(logLik(fit), attr(logLik(fit), "df"), nobs(fit))

expect_tests <- function(fit, data, df) {
  rows <- measured(data)
  joint <- function(L) contestMD(fit, L, ddf = DDF[[df]])[c("NumDF", "DenDF", "F value", "Pr(>F)")]
  terms <- expect_terms(lme4::nobars(formula(fit)), rows, joint)
  # lmerTest's own Type III table must state the same hypotheses.
  stopifnot(all.equal(terms$rows$F, anova(fit, type = 3, ddf = DDF[[df]])$`F value`, tolerance = 1e-6))
  list(expect_fixed(coef(summary(fit, ddf = DDF[[df]]))[, -4, drop = FALSE], rows), terms)
}

# Variances and covariances, with lmerTest's observed information carried over from its own parameters.
expect_parameters <- function(fit) {
  table <- as.data.frame(VarCorr(fit), order = "lower.tri")
  natural <- function(p) {
    factors <- lme4::vec2mlist(head(p, -1), lengths(fit@cnms), symm = FALSE)
    c(unlist(lapply(factors, function(L) tcrossprod(L)[lower.tri(L, diag = TRUE)])), 1) * tail(p, 1)^2
  }
  at <- c(getME(fit, "theta"), sigma(fit))
  stopifnot(all.equal(unname(natural(at)), table$vcov))
  jacobian <- numDeriv::jacobian(natural, at)
  names <- ifelse(is.na(table$var2), sprintf("var(%s)", table$var1), sprintf("cov(%s, %s)", table$var1, table$var2))
  names <- sub("(Intercept)", "Intercept", replace(names, table$grp == "Residual", "var"), fixed = TRUE)
  expect("covariance", Level = sub("\\.\\d+$", "", table$grp), Parameter = names, Estimate = table$vcov,
         `Std. error` = sqrt(diag(jacobian %*% fit@vcov_varpar %*% t(jacobian))),
         like = c(Estimate = "Covariance", `Std. error` = "df"))
}

fit_case <- function(name, data, model, method = "reml", weights = NULL, effects = FALSE) {
  fit <- fitted_by_lme4(model, data, method, weights)
  record(name, "fit", data, model, c(list(method = method), weights = weights), c("lme4", "lmerTest"), c(
    list(expect_likelihood(fit), expect_parameters(fit)), expect_tests(fit, data, "satterthwaite"),
    if (effects) unname(Map(expect_effects, ranef(fit), names(ranef(fit))))
  ))
}

for (method in c("reml", "ml")) {
  fit_case(paste0("dental-levels-", method), "dental", "distance ~ sex * age + (1 | child)", method)
  fit_case(paste0("dental-slopes-", method), "dental", DENTAL, method, effects = method == "reml")
  fit_case(paste0("slopes-", method), "growth", SLOPES, method)
  fit_case(paste0("sites-", method), "growth", SITES, method, effects = method == "reml")
  fit_case(paste0("weights-", method), "growth", SLOPES, method, "weight", effects = method == "ml")
}
fit_case("ramus-slopes", "ramus", "height ~ age + (age | boy)")
fit_case("uncorrelated", "growth", "y ~ baseline + arm * time + (time || id)")
fit_case("slope-alone", "growth", "y ~ arm + time + (0 + time | id)")
fit_case("computed-columns", "growth", "y ~ log(baseline) + time + I(time^2) + (time | id)")
fit_case("dropout", "trial", VISITS)
fit_case("three-factors", "trial", "y ~ region * arm * visit + (1 | id)")

# lme4 has no `by`: each group gets a term of its own, whose columns are zero in the other groups.
local({
  rows <- measured("growth")
  for (arm in levels(rows$arm)) rows[[arm]] <- as.numeric(rows$arm == arm)
  fit <- lmer(y ~ baseline + arm * time + (0 + A + A:time | id) + (0 + B + B:time | id) + (0 + C + C:time | id), rows,
              control = TIGHT)
  matrices <- unname(Map(function(D, arm) {
    expect_matrix(matrix(D, 2, dimnames = list(c("Intercept", "time"), NULL)), "id", arm)
  }, VarCorr(fit), levels(rows$arm)))
  for (df in names(DDF)) {
    record(paste0("effects-by-arm-", df), "fit", "growth", "y ~ baseline + arm * time + (time | id, by = arm)",
           list(df = df), c("lme4", "lmerTest", if (df == "kenward-roger") "pbkrtest"),
           c(list(expect_likelihood(fit)), matrices, expect_tests(fit, "growth", df)))
  }
})

# No weighted case: pbkrtest leaves weights out of its correction.
kenward_roger_case <- function(name, data, model) {
  record(paste0(name, "-kenward-roger"), "fit", data, model, list(df = "kenward-roger"),
         c("lme4", "lmerTest", "pbkrtest"), expect_tests(fitted_by_lme4(model, data), data, "kenward-roger"))
}
kenward_roger_case("dental", "dental", DENTAL)
kenward_roger_case("slopes", "growth", SLOPES)
kenward_roger_case("sites", "growth", SITES)
kenward_roger_case("dropout", "trial", VISITS)

means_case <- function(name, data, model, df, of, by = NULL, at = list(), slope = NULL, control = NULL) {
  arguments <- list(fitted_by_lme4(model, data), of, by = by, at = at, lmer.df = df, data = measured(data))
  grid <- suppressMessages(
    if (is.null(slope)) do.call(emmeans::emmeans, arguments) else do.call(emmeans::emtrends, c(arguments, var = slope))
  )
  options <- list(df = df, of = I(of), by = if (!is.null(by)) I(by), at = lapply(at, I), slope = slope, control = control)
  record(name, "means", data, model, Filter(length, options),
         c("lme4", if (df == "kenward-roger") "pbkrtest" else "lmerTest", "emmeans"),
         expect_means(grid, of, by, !is.null(control)))
}
means_case("means-tukey", "trial", VISITS, "satterthwaite", "arm", by = "visit")
means_case("means-holm", "trial", VISITS, "kenward-roger", "visit", control = "V1")
means_case("means-at-values", "growth", SLOPES, "kenward-roger", "arm", by = "time", at = list(time = c(1, 4), baseline = 12))
means_case("means-slopes", "growth", SITES, "satterthwaite", "arm", slope = "time")
means_case("means-dental", "dental", DENTAL, "satterthwaite", "sex")

# A null model that lacks one random effect lies on a boundary: its p-value is the mean of two chi-square tails.
ratio_case <- function(name, data, models, method, boundary = FALSE) {
  test <- anova(fitted_by_lme4(models[1], data, method), fitted_by_lme4(models[2], data, method), refit = FALSE)[2, ]
  p <- if (boundary) mean(pchisq(test$Chisq, test$Df - 0:1, lower.tail = FALSE)) else test$`Pr(>Chisq)`
  record(name, "compare", data, models, list(method = method), "lme4",
         list(expect("lr-tests", LR = test$Chisq, df = test$Df, `p-value` = p, like = c(df = "Num df"))))
}
ratio_case("ratio-of-fixed-effects", "growth", c("y ~ baseline + arm + time + (time | id)", SLOPES), "ml")
ratio_case("ratio-of-a-slope", "dental", c("distance ~ sex * age + (1 | child)", DENTAL), "reml", boundary = TRUE)
ratio_case("ratio-of-a-level", "growth", c(SLOPES, SITES), "reml", boundary = TRUE)

local({
  fit <- fitted_by_lme4(DENTAL, "dental")
  record("fitted-rows", "fit", "dental", DENTAL, list(method = "reml"), "lme4", list(expect(
    "rows", `Population prediction` = predict(fit, re.form = NA), `Subject prediction` = fitted(fit),
    Residual = residuals(fit)
  )))
  fit <- fitted_by_lme4(SLOPES, "growth")
  later <- load_data("growth-later")
  record("later-times", "predict", "growth", SLOPES, list(rows = "growth-later"), "lme4", list(expect(
    "predictions", `Population prediction` = predict(fit, later, re.form = NA),
    `Subject prediction` = predict(fit, later, allow.new.levels = TRUE)
  )))
})

# Crossed factors: alone, beside nested levels, with slopes on either side, and with weights.
RATERS <- "y ~ arm * time + (1 | site) + (time | id) + (1 | rater)"
fit_case("raters-levels", "raters", "y ~ arm * time + (1 | id) + (1 | rater)", effects = TRUE)
fit_case("raters-sites-ml", "raters", RATERS, "ml")
fit_case("raters-weights", "raters", RATERS, weights = "weight", effects = TRUE)
fit_case("raters-slopes", "raters", "y ~ arm * time + (time | id) + (time | rater)")
fit_case("raters-uncorrelated", "raters", "y ~ arm * time + (time | id) + (time || rater)", "ml")
