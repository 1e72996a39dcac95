# Runs the examples of the manual where no suggested package but those of R itself is installed.
# Each must run and print its results, or stop with an error that names the package that it needs.

stopifnot(!requireNamespace("ggplot2", quietly = TRUE))
library(exactnmf)

# Many examples only assign a result, or show a part of it.
print_results <- function(session) {
  for (value in as.list(session)) {
    if (any(startsWith(class(value), "exactnmf_"))) print(value)
  }
}

run_script <- function(script) {
  session <- new.env()
  source(script, local = session, print.eval = TRUE, encoding = "UTF-8")
  print_results(session)
}

# Returns "ran", "needs a package", "has none", or what went wrong.
example_outcome <- function(page) {
  script <- tempfile(fileext = ".R")
  tools::Rd2ex(page, script, commentDonttest = FALSE)
  if (!file.exists(script)) {
    return("has none")
  }
  # An error that the example catches with try() leaves only its message.
  caught <- file("", "w+")
  on.exit(close(caught))
  rlang::local_options(try.outFile = caught)
  outcome <- tryCatch(
    {
      utils::capture.output(suppressMessages(run_script(script)))
      "ran"
    },
    exactnmf_error_missing_package = function(condition) "needs a package",
    error = conditionMessage
  )
  c(grep("no package called", readLines(caught), value = TRUE), outcome)[1]
}

outcomes <- vapply(tools::Rd_db("exactnmf"), example_outcome, "")
faults <- outcomes[!outcomes %in% c("ran", "needs a package", "has none")]
writeLines(sprintf("%s: %s", names(faults), faults))
cat(sprintf(
  "Examples with the Imports alone: %d ran, %d named a package, %d went wrong\n",
  sum(outcomes == "ran"), sum(outcomes == "needs a package"), length(faults)
))
quit(status = if (length(faults) > 0L || !any(outcomes == "ran")) 1L else 0L)
