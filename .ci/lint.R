# Rscript .ci/lint.R [FILE...]
# lintr on every R file and vignette, or on these, by the rules of .lintr.

# Outside loops, the k-th branch adds at most k paths. So code with no loop and this many branches
# has a cyclomatic complexity of at most 1 + 1 + 2 + 3 + 4, which is within the limit.
harmless_branches <- 4

is_simple <- function(words) {
  branches <- sum(words %in% c("if", "return", "&&", "||"))
  branches <= harmless_branches && !any(words %in% c("for", "while", "repeat"))
}

# Measuring the complexity takes longer than all other linters together, and most code is simple.
unless_simple <- function(linter) {
  force(linter)
  lintr::Linter(function(source_expression) {
    if (is_simple(source_expression$parsed_content$text)) list() else linter(source_expression)
  }, "cyclocomp_linter")
}

linters <- eval(str2lang(read.dcf(".lintr", "linters")), asNamespace("lintr"))
linters$cyclocomp_linter <- unless_simple(linters$cyclocomp_linter)

files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0L) {
  folders <- c(".ci", "bench", "inst", "R", "scripts", "tests", "vignettes")
  files <- list.files(folders, "[.]R(md)?$", recursive = TRUE, full.names = TRUE)
  files <- setdiff(files, "R/RcppExports.R")
}

lint_file <- function(file) {
  found <- as.data.frame(lintr::lint(file, linters))
  sprintf("%s:%d: [%s] %s", file, found$line_number, found$linter, found$message)
}

findings <- parallel::mclapply(files, lint_file, mc.cores = parallelly::availableCores())
# A process that failed leaves its error among the findings, and one that was killed leaves NULL.
stopifnot(vapply(findings, is.character, NA))
findings <- unique(unlist(findings))
writeLines(c(findings, sprintf("lintr: %d findings in %d files", length(findings), length(files))))
quit(status = if (length(findings) > 0L) 1L else 0L)
