# Saves the counts of an experiment as it goes, so that it can be resumed. Version 1 is plain text:
#   exactnmf checkpoint 1
#   five lines "<part>: <value>": the experiment, and the versions of the package that worked on it
#   a CSV table with the tally of each cell
#   md5: <the sum of the lines above, each ended by a line feed>

experiment_parts <- c("seed", "package version", "matrices or ranks", "methods", "runs or goal")

#' What tells one experiment from another: its seed, and checksums of its cells
#'
#' Later versions of the package must compute the same checksums, or they would refuse old
#' checkpoints. So a method counts by its printed form, which has only the settings that differ from
#' their defaults, and stays the same when a later version adds a setting.
#' @return A character vector in the order of `experiment_parts`.
#' @noRd
experiment_identity <- function(cells, seed) {
  local_default_numbers()
  digest <- function(describe) md5_lines(vapply(cells, describe, ""))
  spell <- function(fields) {
    in_full <- function(number) sprintf("%.17g", number)
    values <- unlist(rapply(fields, in_full, c("numeric", "integer"), how = "replace"))
    paste(names(values), values, collapse = " ")
  }
  c(
    sprintf("%.0f", seed),
    unname(getNamespaceVersion("exactnmf")),
    digest(function(cell) md5_numbers(c(dim(cell$x), cell$rank, cell$x))),
    digest(function(cell) format(cell$method)),
    digest(function(cell) spell(cell[c("rule", "goal", "seed")]))
  )
}

#' Write a checkpoint
#' @noRd
write_checkpoint <- function(path, identity, tallies, call) {
  lines <- c(
    paste0(experiment_parts, ": ", identity),
    paste(names(empty_tally()), collapse = ","),
    vapply(tallies, function(tally) paste(sprintf("%.17g", tally), collapse = ","), "")
  )
  write_checkpoint_lines(lines, path, "exactnmf checkpoint", call)
}

#' Read a checkpoint
#' @return A list: `identity` and `tallies`, as `write_checkpoint()` takes them.
#' @noRd
read_checkpoint <- function(path, call) {
  lines <- read_checkpoint_lines(path, "exactnmf checkpoint", call)
  header <- seq_along(experiment_parts)
  table <- utils::read.csv(text = lines[-header], colClasses = "numeric")
  list(
    identity = sub("^[^:]*: ", "", lines[header]),
    tallies = lapply(seq_len(nrow(table)), function(row) unlist(table[row, ]))
  )
}

#' Check the seed of an experiment. If the user gave none, an existing checkpoint supplies it.
#' @noRd
experiment_seed <- function(seed, checkpoint, call = rlang::caller_env()) {
  saved <- !is.null(checkpoint) && file.exists(check_path(checkpoint, "checkpoint", FALSE, call))
  if (is.null(seed) && saved) {
    return(as.double(read_checkpoint(checkpoint, call)$identity[1]))
  }
  resolve_seed(seed, call)
}

#' Add this version of the package to those of a checkpoint, with a message if there are others
#' @param saved The checkpoint's versions with spaces between them.
#' @param current String, this version.
#' @param path The path of the checkpoint.
#' @return A string like `saved`.
#' @noRd
join_versions <- function(saved, current, path) {
  saved <- strsplit(saved, " ", fixed = TRUE)[[1]]
  others <- setdiff(saved, current)
  if (length(others) > 0L) {
    cli::cli_inform(
      c(
        "The {.arg checkpoint} {.file {path}} holds runs of {.pkg exactnmf} {others}.",
        i = "They are kept. This is {current}, which may make other runs from the same seed. For
             counts of one version alone, name another file."
      ),
      class = "exactnmf_message_checkpoint_version"
    )
  }
  paste(union(saved, current), collapse = " ")
}

#' Resume a checkpoint, or start one
#' @param path `NULL` or a string.
#' @return A list: the `tallies` so far, and `save`, a function of newer tallies.
#' @noRd
open_checkpoint <- function(path, cells, seed, call) {
  tallies <- rep(list(empty_tally()), length(cells))
  if (is.null(path)) {
    return(list(tallies = tallies, save = function(tallies) NULL))
  }
  identity <- experiment_identity(cells, seed)
  save <- function(tallies) write_checkpoint(path, identity, tallies, call)
  if (file.exists(path)) {
    saved <- read_checkpoint(path, call)
    is_version <- experiment_parts == "package version"
    differing <- match(TRUE, saved$identity != identity & !is_version)
    if (!is.na(differing)) {
      problem <- paste("is of another experiment: it differs in the", experiment_parts[differing])
      abort_checkpoint(path, problem, call, "Repeat the call that made it, or name another file.")
    }
    identity[is_version] <- join_versions(saved$identity[is_version], identity[is_version], path)
    tallies <- saved$tallies
  } else {
    # A path that cannot be written should fail before the work, not after it.
    save(tallies)
  }
  list(tallies = tallies, save = save)
}
