# Whether the tests of proof files try many more cases, which takes about half an hour.
thorough_proofs <- identical(Sys.getenv("EXACTNMF_THOROUGH_PROOFS"), "true")

skip_without_proof_packages <- function() {
}

# The verdict of read_proof(): the bounds that it accepts, or "refused".
r_verdict <- function(path) {
  proof <- tryCatch(read_proof(path), exactnmf_error = function(cause) NULL)
  if (is.null(proof)) {
    return("refused")
  }
  paste(proof$lower, if (proof$upper_proved) proof$upper else "numerical")
}

# The verdicts of check.py in the same form, from one process. Any other exception is an error.
python_verdicts <- function(paths) {
  skip_if(length(python_path) != 1, "Python 3 is not installed")
  driver <- c(
    "import re, runpy, sys",
    "checker = runpy.run_path(sys.argv[1])",
    "for path in sys.stdin.read().splitlines():",
    "    try:",
    "        claim = checker['check'](path)[0][0].split(' is ')[-1]",
    "        ends = re.findall('[0-9]+', claim)",
    "        print(ends[0], 'numerical' if 'least' in claim else ends[-1])",
    "    except (checker['Refusal'], checker['Undecided']):",
    "        print('refused')"
  )
  script <- withr::local_tempfile(lines = driver)
  system2(python_path, shQuote(c(script, proof_checker())), stdout = TRUE, input = paths)
}

proof_checker <- function() {
  system.file("proofs", "check.py", package = "exactnmf", mustWork = TRUE)
}

# What the program prints, with its exit status as the attribute `status`.
run_checker <- function(...) {
  skip_if(length(python_path) != 1, "Python 3 is not installed")
  arguments <- shQuote(c(proof_checker(), ...))
  lines <- suppressWarnings(system2(python_path, arguments, stdout = TRUE, stderr = TRUE))
  structure(lines, status = attr(lines, "status") %||% 0L)
}

# Saves documents, and returns the paths.
save_documents <- function(documents, env = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = env)
  paths <- file.path(folder, seq_along(documents))
  for (k in seq_along(documents)) {
    writeLines(proof_json(documents[[k]]), paths[k])
  }
  paths
}

expect_verdicts <- function(documents, expected) {
  paths <- save_documents(documents)
  expected <- stats::setNames(rep_len(expected, length(paths)), names(documents))
  expect_equal(stats::setNames(vapply(paths, r_verdict, ""), names(documents)), expected)
  expect_equal(stats::setNames(python_verdicts(paths), names(documents)), expected)
}

# A document that claims a lower bound for `x`, with its size as the upper bound.
claim <- function(x, value, witness, tolerance = "0") {
  text <- if (is.character(x)) x else replace(array(json_whole(x), dim(x)), is.na(x), "*")
  list(
    format = "exactnmf proof", version = "1",
    matrix = list(entries = json_array(text), tolerance = tolerance),
    upper = list(value = json_whole(min(dim(x))), witness = list(kind = "size")),
    unchecked_lower = NULL, lower = list(value = json_whole(value), witness = witness)
  )
}

# The same, with the witness of one method of lower_bound().
claim_by <- function(x, method, ...) {
  bound <- lower_bound(x, method, time_limit = Inf, missing = "free", ...)
  claim(x, bound$value, witness_fields(bound$witness, bound_problem(x, 1e-12, "free"), Inf))
}

whole_of <- function(x) {
  list(rows = json_array(seq_len(nrow(x))), columns = json_array(seq_len(ncol(x))))
}

proof_fixture <- function(kind) {
  test_path("fixtures", "proof-1", paste0(kind, ".json"))
}

# Entries 100 + a, 100 - a, 100 + b and 100 - b. Three factors do if (100 + a) (100 + b) <= 20000.
proof_rectangles <- function(a, b) {
  100 + rbind(c(a, -a, -a, a), c(-a, a, a, -a), c(b, b, -b, -b), c(-b, -b, b, b))
}
