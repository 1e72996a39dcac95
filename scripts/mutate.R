# Rscript scripts/mutate.R [--edges] PATTERN FILE...
#
# Tests the tests. Each condition in the given files of R/, or in inst/proofs/check.py, is made
# always true and then always false. With --edges, < and <= also change places in R, as do > and >=.
# A change that no test notices is printed: it marks a missing test, or a needless condition.
#
# The test files whose names match PATTERN first run once, to record which values each test gives to
# each condition. Every proof file that they give to check.py also counts as a test, of its verdict.
# A change is then tried only on the tests that it would affect, the quickest first, until one
# fails. The trials run in one fork of this process, so nothing is installed or rewritten. Snapshots
# are not compared.

arguments <- commandArgs(trailingOnly = TRUE)
edges <- "--edges" %in% arguments
arguments <- setdiff(arguments, "--edges")
if (length(arguments) < 2 || !all(file.exists(arguments[-1]))) {
  stop("Usage: scripts/mutate [--edges] PATTERN FILE...", call. = FALSE)
}
files <- stats::setNames(normalizePath(arguments[-1]), arguments[-1])
python_mutator <- normalizePath("scripts/mutate.py")
python_files <- files[endsWith(files, ".py")]

# The quickest tests that a change would affect are tried, up to about this many seconds of them.
seconds_for_each <- as.double(Sys.getenv("MUTATE_SECONDS", "3"))
# A trial fails once it has used this many seconds of the processor more than that.
patience <- 5
# Larger proof files are too slow to count as tests.
most_proof_bytes <- 1e5

library(testthat)
library(exactnmf)
namespace <- asNamespace("exactnmf")
invisible(compiler::enableJIT(0))

# The conditions of a file, with their places and the operator of those that are comparisons.
find_conditions <- function(path) {
  nodes <- utils::getParseData(parse(path, keep.source = TRUE))
  parents <- function(tokens) nodes$parent[nodes$token %in% tokens]
  children <- nodes[nodes$token == "expr", ]
  tests <- children[children$parent %in% parents("IF"), ]
  comparisons <- nodes[nodes$token %in% c("LT", "LE", "GT", "GE", "EQ", "NE"), ]
  joined <- parents(c("AND", "AND2", "OR", "OR2"))
  parts <- children$id[children$parent %in% joined]
  insist_names <- nodes$parent[nodes$token == "SYMBOL_FUNCTION_CALL" & nodes$text == "insist"]
  later <- children[children$parent %in% nodes$parent[nodes$id %in% insist_names], ]
  later <- later[!later$id %in% insist_names, ]
  insisted <- later$id[!duplicated(later$parent)]
  ids <- c(tests$id[!duplicated(tests$parent)], comparisons$parent, parts, insisted)
  # A condition made of parts is broken through those parts.
  found <- nodes[nodes$id %in% setdiff(ids, joined), ]
  operator <- comparisons[match(found$id, comparisons$parent), ]
  starts <- cumsum(c(0, nchar(readLines(path)) + 1))
  data.frame(
    line = found$line1, first = starts[found$line1] + found$col1,
    last = starts[found$line2] + found$col2, operator = operator$text,
    at = starts[operator$line1] + operator$col1
  )
}

# Defines the functions and the records of some source text in the package, in place of its own.
install_source <- function(source) {
  methods <- get(".__S3MethodsTable__.", baseenv())
  homes <- list(namespace, as.environment("package:exactnmf"), methods)
  for (code in Filter(is_assignment, parse(text = source, keep.source = FALSE))) {
    name <- all.vars(code[[2]])[1]
    # A function must not find itself in `scratch`, or a later change would not reach it.
    scratch <- new.env(parent = namespace)
    eval(code, scratch)
    value <- scratch[[name]]
    rm(list = name, envir = scratch)
    for (home in Filter(\(home) exists(name, home, inherits = FALSE), homes)) {
      unlockBinding(name, home)
      assign(name, value, home)
    }
  }
}

is_assignment <- function(code) is.call(code) && identical(code[[1]], quote(`<-`))

# What the running test has done: for each key, whether it was ever true, and ever false.
seen <- new.env()
record_condition <- function(key, value) {
  if (is.logical(value) || is.numeric(value)) {
    seen[[key]] <- c(any(value != 0, na.rm = TRUE), !all(value != 0, na.rm = TRUE)) |
      if (is.null(seen[[key]])) FALSE else seen[[key]]
  }
  value
}

# A file's text with each condition wrapped in a call of record_condition().
recording_source <- function(source, conditions) {
  characters <- strsplit(source, "")[[1]]
  for (k in order(conditions$last - conditions$first)) {
    ends <- c(conditions$first[k], conditions$last[k])
    opening <- sprintf("record_condition(\"%s\", ", conditions$key[k])
    characters[ends[1]] <- paste0(opening, characters[ends[1]])
    characters[ends[2]] <- paste0(characters[ends[2]], ")")
  }
  paste(characters, collapse = "")
}

# The changes to one R file. `affects` says which recorded values a change would alter.
r_changes <- function(name) {
  source <- paste(readLines(files[[name]]), collapse = "\n")
  conditions <- find_conditions(files[[name]])
  conditions$key <- sprintf("%s %d", name, seq_len(nrow(conditions)))
  splice <- function(first, last, text) {
    paste0(substr(source, 1, first - 1), text, substring(source, last + 1))
  }
  swaps <- c("<" = "<=", "<=" = "<", ">" = ">=", ">=" = ">")
  changes <- lapply(split(conditions, seq_len(nrow(conditions))), function(one) {
    text <- substr(source, one$first, one$last)
    change <- function(what, affects, changed) {
      label <- sprintf("%s:%d: %s: %s", name, one$line, what, gsub("\\s+", " ", text))
      list(label = label, key = one$key, affects = affects, changed = changed, source = source)
    }
    forced <- function(form) splice(one$first, one$last, sprintf(form, text))
    swap <- if (edges) swaps[one$operator] else NA
    c(
      list(change("always TRUE", c(FALSE, TRUE), forced("((%s) | TRUE)"))),
      list(change("always FALSE", c(TRUE, FALSE), forced("((%s) & FALSE)"))),
      if (!is.na(swap)) {
        swapped <- splice(one$at, one$at + nchar(one$operator) - 1, swap)
        list(change(paste("with", swap), c(TRUE, TRUE), swapped))
      }
    )
  })
  list(
    record = \() install_source(recording_source(source, conditions)),
    changes = unlist(changes, recursive = FALSE, use.names = FALSE)
  )
}

# The tests start check.py through system2(), so that is where its proof files are collected.
helpers <- new.env(parent = namespace)
corpus <- tempfile()
dir.create(corpus)
helpers$system2 <- function(command, args, ..., input = NULL) {
  paths <- c(gsub("^'|'$", "", args), input)
  if (any(endsWith(paths, "proofs/check.py"))) {
    paths <- paths[which(file.size(paths) < most_proof_bytes & !dir.exists(paths))]
    file.copy(paths, file.path(corpus, tools::md5sum(paths)))
  }
  system2(command, args, ..., input = input)
}

# The tests of a file, each with the environment that the rest of the file sets up.
read_tests <- function(path) {
  home <- new.env(parent = helpers)
  tests <- list()
  tryCatch(
    for (code in parse(path)) {
      if (identical(code[[1]], quote(test_that))) {
        tests[[length(tests) + 1]] <- list(name = code[[2]], code = code[[3]], home = home)
      } else {
        eval(code, home)
      }
    },
    skip = function(cause) NULL
  )
  tests
}

passes <- function(test) {
  run <- as.function(list(test$code), test$home)
  tryCatch(
    is.character(utils::capture.output(invisible(suppressMessages(run())))),
    skip = \(cause) TRUE, error = \(cause) FALSE, warning = \(cause) FALSE
  )
}

targets <- lapply(setdiff(names(files), names(python_files)), r_changes)
setwd("tests/testthat")
Sys.setenv(TESTTHAT = "true", TESTTHAT_PKG = "exactnmf", TESTTHAT_EDITION = "3")
options(
  cli.num_colors = 1, cli.unicode = FALSE, cli.hyperlink = FALSE, cli.condition_width = Inf,
  width = 80, useFancyQuotes = FALSE
)
invisible(source_test_helpers(".", helpers))
paths <- list.files(pattern = "^test-.*[.]R$")
paths <- paths[grepl(arguments[1], gsub("^test-|[.]R$", "", paths))]
tests <- unlist(lapply(paths, read_tests), recursive = FALSE)
if (length(tests) == 0) {
  stop("No test file matches ", arguments[1], call. = FALSE)
}

# What a test does with the conditions as they are.
record_test <- function(test) {
  rm(list = ls(seen), envir = seen)
  time <- system.time(passed <- passes(test), gcFirst = FALSE)
  if (!passed) {
    message("Left out, because it fails as it is: ", test$name)
  }
  list(test = test, seen = if (passed) as.list(seen), seconds = sum(time[-3]))
}

# Its first run sets the verdict that the later ones must give.
proof_test <- function(path) {
  force(path)
  expected <- NULL
  run <- function() {
    verdict <- helpers$r_verdict(path)
    expected <<- c(expected, verdict)[1]
    stopifnot(verdict == expected)
  }
  list(name = path, code = as.call(list(run)), home = helpers)
}

for (target in targets) target$record()
records <- lapply(tests, record_test)
for (path in python_files) {
  system2("python3", shQuote(c(python_mutator, path, corpus)))
}
for (path in if (length(targets) > 0) list.files(corpus, full.names = TRUE)) {
  records[[length(records) + 1]] <- record_test(proof_test(path))
}
records <- records[order(vapply(records, `[[`, 0, "seconds"))]
changes <- unlist(lapply(targets, `[[`, "changes"), recursive = FALSE)
for (source in unique(vapply(changes, `[[`, "", "source"))) install_source(source)

is_noticed <- function(change) {
  affected <- Filter(function(record) any(record$seen[[change$key]] & change$affects), records)
  seconds <- vapply(affected, `[[`, 0, "seconds")
  tried <- lapply(affected[cumsum(seconds) - seconds <= seconds_for_each], `[[`, "test")
  on.exit(install_source(change$source))
  install_source(change$changed)
  fails <- function(test) {
    setTimeLimit(cpu = patience + seconds_for_each, transient = TRUE)
    on.exit(setTimeLimit())
    !passes(test)
  }
  noticed <- !is.null(Find(fails, tried))
  if (!noticed) {
    writeLines(sprintf("%s (%d of %d tests tried)", change$label, length(tried), length(affected)))
  }
  noticed
}

# The fork writes down each answer. If a change crashes it, that is noticed, and a new one goes on.
answers <- tempfile()
invisible(file.create(answers))
while ((done <- length(readLines(answers))) < length(changes)) {
  suppressWarnings(parallel::mccollect(parallel::mcparallel({
    for (change in changes[seq(done + 1, length(changes))]) {
      write(as.character(is_noticed(change)), answers, append = TRUE)
    }
  })))
  write("TRUE", answers, append = TRUE)
}
noticed <- as.logical(readLines(answers))[seq_along(changes)]
cat(sprintf("%d of %d changes to R were noticed.\n", sum(noticed), length(noticed)))
