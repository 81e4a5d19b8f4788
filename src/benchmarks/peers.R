# Times one workload in each installed R package that can do it:  Rscript peers.R FOLDER WORKLOAD
# Prints the workload, the package, its seconds and its answer, with tabs between. Neither loading the package nor
# reading the table is timed. Workload.java states the same jobs for Longmix.

LEVEL <- y ~ arm * time + baseline + (1 | id)
SLOPE <- y ~ arm * time + baseline + (time | id)
REPLICATES <- 1000

# lme4 at its fastest, without the Hessian by which it checks convergence.
unchecked <- function() lme4::lmerControl(calc.derivs = FALSE)
lmer <- function(formula, rows, ...) lme4::lmer(formula, rows, control = unchecked(), ...)

# The mean power at five sizes. A sample of the 1,000 studies of each is fitted, and the time is scaled up to all.
mean_power <- function(rows, sampled = 60) {
  pilot <- lmer(SLOPE, rows)
  truth <- list(beta = lme4::fixef(pilot), theta = lme4::getME(pilot, "theta"), sigma = sigma(pilot))
  truth$beta[c("armB:time", "armC:time")] <- c(0.15, 0.3)
  significant <- vapply(1:5, function(copies) {
    study <- do.call(rbind, lapply(seq_len(copies), function(copy) transform(rows, id = paste(id, copy))))
    responses <- simulate(SLOPE[-2], sampled, seed = copies, newdata = study, newparams = truth, family = gaussian)
    mean(vapply(responses, function(response) {
      study$y <- response
      fit <- lmerTest::lmer(y ~ arm * time + baseline + (time | id), study, control = lme4::lmerControl(calc.derivs = FALSE))
      slopes <- diag(length(truth$beta))[grep(":", names(truth$beta)), ]
      lmerTest::contest(fit, slopes)[["Pr(>F)"]] < 0.05
    }, TRUE))
  }, 0)
  structure(mean(significant), scale = REPLICATES / sampled)
}

# The error in a subject's last response, forecast from its earlier ones by a fit that never saw the subject.
forecast_error <- function(own, fit) {
  deviation <- own$y - predict(fit, own, re.form = NA)
  effects <- cbind(1, own$time)
  covariance <- effects %*% tcrossprod(lme4::VarCorr(fit)$id, effects) + diag(sigma(fit)^2, nrow(own))
  weights <- solve(covariance)[nrow(own), ]
  sum(weights * deviation) / weights[nrow(own)]
}

# Each refit starts from the estimates of the whole table.
leave_one_out <- function(rows) {
  theta <- lme4::getME(lmer(SLOPE, rows), "theta")
  errors <- vapply(split(seq_len(nrow(rows)), rows$id), function(own) {
    forecast_error(rows[own, ], lmer(SLOPE, rows[-own, ], start = theta))
  }, 0)
  mean(errors^2)
}

mean_ratio <- function(rows) {
  fits <- list(null = lmer(LEVEL, rows), alternative = lmer(SLOPE, rows))
  ratios <- vapply(simulate(fits$null, REPLICATES, seed = 1), function(response) {
    2 * diff(vapply(fits, function(fit) c(logLik(lme4::refit(fit, response, control = unchecked()))), 0))
  }, 0)
  mean(ratios)
}

# Conditional means with the jackknife under four assumptions; the answer is jump to reference at the last visit.
dropout <- function(rows) {
  rows$therapy <- relevel(rows$therapy, "PLACEBO")
  rows <- rows[!is.na(rows$change), ]
  weeks <- levels(rows$week)
  planned <- expand.grid(week = weeks, patient = levels(rows$patient))
  planned[c("therapy", "baseline")] <- rows[match(planned$patient, rows$patient), c("therapy", "baseline")]
  planned$change <- rows$change[match(paste(planned$patient, planned$week), paste(rows$patient, rows$week))]
  stayed <- tapply(as.integer(rows$week), rows$patient, max)
  stayed <- stayed[stayed < length(weeks)]
  leavers <- data.frame(patient = names(stayed), week = weeks[stayed + 1], strategy = "JR")
  columns <- function(...) rbmi::set_vars(subjid = "patient", visit = "week", outcome = "change", group = "therapy", covariates = c(...))
  refits <- rbmi::draws(planned, leavers, columns("baseline*week", "therapy*week"), rbmi::method_condmean(type = "jackknife"), quiet = TRUE)
  last <- vapply(c("MAR", "JR", "CR", "CIR"), function(code) {
    assumed <- data.frame(patient = leavers$patient, strategy = code)
    completed <- rbmi::impute(refits, c(PLACEBO = "PLACEBO", DRUG = "PLACEBO"), update_strategy = assumed)
    pooled <- as.data.frame(rbmi::pool(rbmi::analyse(completed, vars = columns("baseline"))))
    pooled$est[pooled$parameter == paste0("trt_", weeks[length(weeks)])]
  }, 0)
  last[["JR"]]
}

job <- function(table, ...) list(table = table, peers = list(...))
WORKLOADS <- list(
  cohort = job("cohort.csv", lme4 = function(rows) logLik(lmer(SLOPE, rows))),
  nested = job("cohort.csv", lme4 = function(rows) logLik(lmer(y ~ arm * time + baseline + (time | id) + (1 | site), rows))),
  serial = job("serial.csv", nlme = function(rows) {
    logLik(nlme::lme(y ~ arm * time + baseline, rows, ~ time | id, correlation = nlme::corCAR1(form = ~ time | id)))
  }),
  trial = job(
    "trial.csv",
    mmrm = function(rows) logLik(mmrm::mmrm(y ~ region + baseline + arm * visit + us(visit | id), rows)),
    glmmTMB = function(rows) {
      logLik(glmmTMB::glmmTMB(y ~ region + baseline + arm * visit + us(0 + visit | id), rows, dispformula = ~ 0, REML = TRUE))
    }
  ),
  `leave-one-out` = job("clinic.csv", lme4 = leave_one_out),
  power = job("pilot.csv", lmerTest = mean_power),
  bootstrap = job("clinic.csv", lme4 = mean_ratio),
  sigmoids = job("sigmoids.csv", nlme = function(rows) {
    logLik(nlme::nlme(y ~ SSlogis(time, A, M, S), rows, A + M + S ~ 1, A + M ~ 1 | id, start = c(100, 5, 1.5), method = "REML"))
  }),
  events = job(
    "events.csv",
    lme4 = function(rows) {
      control <- lme4::glmerControl(optimizer = "nloptwrap", calc.derivs = FALSE)
      logLik(lme4::glmer(y ~ arm * time + (time | id), rows, binomial, control = control))
    },
    glmmTMB = function(rows) logLik(glmmTMB::glmmTMB(y ~ arm * time + (time | id), rows, binomial))
  ),
  sensitivity = job("depression.csv", rbmi = dropout),
  lectures = job("lectures.csv", lme4 = function(rows) {
    logLik(lmer(y ~ service + (1 | s) + (1 | d) + (1 | dept), rows, REML = FALSE))
  }),
  star = job("star.csv", lme4 = function(rows) logLik(lmer(math ~ yrs + sx + (yrs | id) + (1 | tch) + (1 | sch), rows)))
)

arguments <- commandArgs(trailingOnly = TRUE)
name <- match.arg(arguments[2], names(WORKLOADS))
rows <- read.csv(file.path(arguments[1], WORKLOADS[[name]]$table), stringsAsFactors = TRUE)
peers <- WORKLOADS[[name]]$peers
for (package in Filter(function(p) requireNamespace(p, quietly = TRUE), names(peers))) {
  clock <- system.time(answer <- suppressMessages(peers[[package]](rows)))
  seconds <- clock[["elapsed"]] * max(1, attr(answer, "scale"))
  writeLines(paste(name, package, sprintf("%.3f", seconds), sprintf("%.6f", answer), sep = "\t"))
}
