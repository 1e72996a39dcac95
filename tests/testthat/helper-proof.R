# Proof files are tested through both checkers, as files. A document is what jsonlite reads without
# simplifying: named lists, unnamed lists and strings.

# How many times as many random documents are tried as in a quick run.
proof_rounds <- as.integer(Sys.getenv("EXACTNMF_PROOF_ROUNDS", "1"))
# A check of a small file that takes longer than this has hung, however slow the machine.
proof_patience <- 600

# The verdict of read_proof(): the proved bounds, "refused", or "late". Other errors are not caught.
# It leaves out the wording of a refusal, which would take most of the time.
r_verdict <- function(path) {
  tryCatch(
    {
      proof <- check_proof(read_proof_document(path, NULL), core_clock() + proof_patience)
      paste(proof$lower, proof$proof$upper$value %||% "numerical")
    },
    exactnmf_proof_fault = function(fault) if (fault$kind == "time_limit") "late" else "refused"
  )
}

# The verdicts of check.py in the same form, from one process. A crash or a hang ends the list.
python_verdicts <- function(paths) {
  skip_if(length(python_path) != 1, "Python 3 is not installed")
  driver <- c(
    "import faulthandler, re, runpy, sys",
    "checker = runpy.run_path(sys.argv[1])",
    "for path in sys.stdin.read().splitlines():",
    sprintf("    faulthandler.dump_traceback_later(%d, exit=True)", proof_patience),
    "    try:",
    "        claim = checker['check'](path)[0][0].split(' is ')[-1]",
    "        ends = re.findall('[0-9]+', claim)",
    "        print(ends[0], 'numerical' if 'least' in claim else ends[-1], flush=True)",
    "    except (checker['Refusal'], checker['Undecided']):",
    "        print('refused', flush=True)"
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

# The JSON of a document. Numbers and logical values are left without quotes.
document_text <- function(item) {
  if (is.character(item)) {
    return(paste0("\"", item, "\""))
  }
  if (!is.list(item)) {
    return(tolower(item %||% "null"))
  }
  parts <- vapply(item, document_text, "")
  if (is.null(names(item))) {
    return(paste0("[", paste(parts, collapse = ","), "]"))
  }
  paste0("{", paste(sprintf("\"%s\":%s", names(item), parts), collapse = ","), "}")
}

# Saves documents, and returns the paths.
save_documents <- function(documents, env = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = env)
  paths <- file.path(folder, seq_along(documents))
  for (k in seq_along(documents)) {
    writeLines(document_text(documents[[k]]), paths[k])
  }
  stats::setNames(paths, names(documents))
}

# The verdicts on some files, on which the two checkers must agree.
agreed_verdicts <- function(paths) {
  verdicts <- stats::setNames(vapply(paths, r_verdict, ""), names(paths))
  in_python <- python_verdicts(paths)[seq_along(paths)]
  differing <- which(is.na(in_python) | in_python != verdicts | verdicts == "late")
  shown <- vapply(utils::head(differing, 3), function(k) {
    text <- substr(paste(readLines(paths[k], warn = FALSE), collapse = ""), 1, 1500)
    paste(names(paths)[k], "- R:", verdicts[k], "- Python:", in_python[k], "-", text)
  }, "")
  expect(length(differing) == 0, paste(c("The checkers differ:", shown), collapse = "\n"))
  verdicts
}

expect_verdicts <- function(documents, expected) {
  expected <- stats::setNames(rep_len(expected, length(documents)), names(documents))
  expect_equal(agreed_verdicts(save_documents(documents)), expected)
}

json_whole <- function(values) {
  sprintf("%.0f", as.double(values) + 0)
}

# Whole numbers or strings as an array, and a matrix as an array of rows. NA is a free entry.
json_array <- function(values) {
  text <- replace(if (is.character(values)) values else json_whole(values), is.na(values), "*")
  if (!is.matrix(values)) {
    return(as.list(unname(text)))
  }
  lapply(seq_len(nrow(values)), function(row) as.list(array(text, dim(values))[row, ]))
}

json_half <- function(value, witness) {
  list(value = json_whole(value), witness = witness)
}

json_field <- function(polynomial, interval) {
  list(polynomial = json_array(polynomial), interval = json_array(interval))
}

# A document that claims a lower bound for `x`, with its size as the upper bound.
claim <- function(x, value, witness, tolerance = "0") {
  list(
    format = "exactnmf proof", version = "1",
    matrix = list(entries = json_array(x), tolerance = tolerance),
    upper = json_half(min(dim(x)), list(kind = "size")), unchecked_lower = NULL,
    lower = json_half(value, witness)
  )
}

# A document that claims only an upper bound.
upper_claim <- function(x, value, witness, tolerance = "0") {
  replace(claim(x, 0, NULL, tolerance), "upper", list(json_half(value, witness)))
}

# A document of version 1 in version 2, with some fields replaced.
second_version <- function(document, ...) {
  added <- list(version = "2", field = NULL, subject = NULL, unchecked_upper = NULL)
  replace(replace(document, names(added), added), ...names(), list(...))
}

whole_of <- function(x) {
  list(rows = json_array(seq_len(nrow(x))), columns = json_array(seq_len(ncol(x))))
}

proof_fixture <- function(kind, version = 1) {
  test_path("fixtures", paste0("proof-", version), paste0(kind, ".json"))
}

# The bounds that each fixture proves, by its version and its name.
fixture_verdicts <- list(
  c(
    antichain = "4 4", fooling = "4 4", polygons = "4 4", rank = "2 2", rounded = "5 numerical",
    sat = "5 5", self_scaled = "4 4", shadow = "8 13", tree = "8 8", "tree-symmetric" = "5 5",
    vertices = "5 5"
  ),
  c(
    existence = "0 9", field = "4 4", graph = "16 16", low_rank = "2 2", rounded = "3 4",
    polytope = "6 6", weights = "3 3"
  )
)
