# Puts the published tables, which may not ship, beside the seeded ones:  Rscript published.R FOLDER [SOURCE]
# Each comes from the folder SOURCE if it is there, and else from its R package if it names one that is installed.

arguments <- commandArgs(trailingOnly = TRUE)

provide <- function(file, package = NULL, name, columns) {
  own <- file.path(arguments[2], file)
  if (file.exists(own)) {
    file.copy(own, arguments[1], copy.mode = FALSE)
  } else if (!is.null(package) && requireNamespace(package, quietly = TRUE)) {
    rows <- get(data(list = name, package = package))
    write.csv(na.omit(rows[columns]), file.path(arguments[1], file), row.names = FALSE)
  }
  invisible()
}

provide("lectures.csv", "lme4", "InstEval", c("y", "service", "s", "d", "dept"))
provide("depression.csv")
provide("star.csv", "mlmRev", "star", c("math", "yrs", "sx", "id", "tch", "sch"))
