# Writes the seeded tables in data/:  Rscript make-data.R
# Each table has its own seed, so a new one changes none of the others.

write_table <- function(name, seed, rows) {
  set.seed(seed, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  write.csv(rows(), file.path("data", paste0(name, ".csv")), row.names = FALSE, quote = FALSE, na = "")
}

stacked <- function(count, part) do.call(rbind, lapply(seq_len(count), part))

# Errors of variance 1 whose correlation is rho to the power of the time between them.
fading <- function(times, rho) drop(rnorm(length(times)) %*% chol(rho^abs(outer(times, times, "-"))))

# Subjects in sites, at their own times, with unequal numbers of rows, weights, and a few missing responses.
write_table("growth", 1, function() {
  site_level <- rnorm(10, sd = 2.5)
  stacked(60, function(i) {
    site <- sample(10, 1)
    arm <- sample(3, 1)
    time <- round(cumsum(c(runif(1, 0, 0.5), runif(sample(3:7, 1), 0.4, 1.6))), 2)
    baseline <- round(rnorm(1, 10, 2), 1)
    weight <- sample(c(0.5, 1, 2), length(time), replace = TRUE)
    own <- drop(rnorm(2) %*% chol(matrix(c(5, 0.4, 0.4, 0.5), 2))) * c(0.8, 1, 1.3)[arm]
    y <- 0.5 * baseline + 0.6 * arm + site_level[site] + own[1] + (0.6 + 0.2 * arm + own[2]) * time +
      fading(time, 0.3) / sqrt(weight)
    y[-1][runif(length(time) - 1) < 0.04] <- NA
    data.frame(site = sprintf("C%02d", site), id = sprintf("S%02d", i), arm = LETTERS[arm], baseline, time, weight,
               y = round(y, 2))
  })
})

# Later times, without responses, of three subjects of growth and of one that it lacks.
write_table("growth-later", 2, function() {
  growth <- read.csv("data/growth.csv")
  subjects <- growth[match(c("S01", "S17", "S42", "S42"), growth$id), c("id", "arm", "baseline")]
  subjects$id[4] <- "S99"
  data.frame(subjects[rep(1:4, each = 2), ], time = c(8, 10.5))
})

# Five common visits. A high response makes dropout likelier, and a missed visit keeps its row, without a response.
write_table("trial", 3, function() stacked(90, function(i) {
  arm <- sample(3, 1)
  region <- sample(c("East", "West"), 1, prob = c(0.6, 0.4))
  baseline <- round(rnorm(1, 10, 2), 1)
  deviation <- rnorm(1) + fading(1:5, 0.55) * seq(1, 1.8, 0.2)
  y <- 0.4 * baseline + 0.5 * (region == "West") + 0.15 * (arm - 1) * (1:5) + deviation
  left <- cumsum(c(FALSE, runif(4) < plogis(-2.8 + 0.4 * deviation[-5]))) > 0
  y[left | c(FALSE, runif(4) < 0.08)] <- NA
  data.frame(id = sprintf("S%02d", i), arm = LETTERS[arm], region, baseline, visit = paste0("V", 1:5), week = 1:5,
             weight = sample(c(0.5, 1, 2), 5, replace = TRUE), y = round(y, 2))
}))

# Subjects in sites, whose every visit one of twelve raters scores, with a count and an event beside the score.
write_table("raters", 11, function() {
  site_level <- rnorm(8, sd = 1.5)
  rater_level <- rnorm(12, sd = 1.2)
  rater_slope <- rnorm(12, sd = 0.4)
  stacked(50, function(i) {
    site <- sample(8, 1)
    arm <- sample(2, 1)
    time <- sort(sample(0:7, sample(4:8, 1)))
    rater <- sample(12, length(time), replace = TRUE)
    weight <- sample(c(0.5, 1, 2), length(time), replace = TRUE)
    mean <- site_level[site] + rnorm(1, sd = 1.5) + rater_level[rater] +
      (0.2 * arm + rnorm(1, sd = 0.4) + rater_slope[rater]) * time
    data.frame(site = paste0("C", site), id = sprintf("S%02d", i), arm = LETTERS[arm], time,
               rater = sprintf("R%02d", rater), weight, y = round(mean + rnorm(length(time)) / sqrt(weight), 2),
               count = rnbinom(length(time), size = 4, mu = exp(0.5 + 0.25 * mean)),
               event = rbinom(length(time), 1, plogis(0.7 * mean - 0.5)))
  })
})

# Long, evenly spaced series with ARMA(1, 1) errors. A missed day has no row.
write_table("series", 4, function() stacked(20, function(i) {
  day <- 1:20
  y <- 5 + rnorm(1, sd = 2) + 0.1 * day + sin(2 * pi * day / 7) + arima.sim(list(ar = 0.5, ma = 0.4), 20)
  data.frame(id = sprintf("S%02d", i), day, y = round(as.numeric(y), 2))[i == 1 | runif(20) > 0.08, ]
}))
