# Rscript .ci/readme-example.R README.md
# Runs the R code of the README as a reader would paste it, with the package already installed.

lines <- readLines(commandArgs(trailingOnly = TRUE), encoding = "UTF-8")
fences <- startsWith(lines, "```")
last_fence <- c("", lines[fences])[cumsum(fences) + 1L]
code <- parse(text = lines[last_fence == "```r" & !fences])

# The two calls that reach outside R are watched.
requested <- character()
checker_has_run <- FALSE
session <- list2env(list(
  install.packages = function(pkgs, ...) requested <<- c(requested, pkgs),
  system2 = function(command, args = character(), ...) {
    stopifnot("A program of the README failed." = base::system2(command, args) == 0L)
    checker_has_run <<- checker_has_run || any(grepl("check.py", args, fixed = TRUE))
  }
))

for (index in seq_along(code)) {
  tryCatch(
    source(exprs = code[index], local = session, echo = TRUE, max.deparse.length = Inf),
    exactnmf_error_missing_package = function(condition) writeLines(conditionMessage(condition))
  )
}

installed <- utils::installed.packages()
needed <- setdiff(
  tools::package_dependencies("exactnmf", installed)[[1]],
  rownames(utils::installed.packages(priority = "base"))
)
if (!all(needed %in% requested)) {
  stop("The README does not install ", toString(setdiff(needed, requested)), ".")
}
stopifnot("The README's example does not end in a checked proof." = checker_has_run)
