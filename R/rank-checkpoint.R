# The checkpoint of nonnegative_rank(). Between the two lines that file-checkpoint.R describes,
# version 1 is a JSON object in the manner of a proof file:
#
# * `matrix`: an MD5 sum of the matrix; `calls` and `seconds`: the work so far.
# * `lower`, `upper`: the proved halves, as in a proof file; `method`: that of the lower one.
# * `found`: the best lower bound, proved or not.
# * `W`, `H`: the best fit, in hexadecimal doubles, or `null` if it is the trivial one.
# * `finished`: the slow bounds that have no more to give.
# * `history`: rows of the seconds, the lower bound and the upper bound.

rank_checkpoint_name <- "exactnmf rank checkpoint"
rank_checkpoint_fields <- c(
  matrix = "word", calls = "whole", seconds = "word", method = "word", found = "whole",
  finished = "words", history = "word_table"
)
# Each call searches with a seed that is this much further on.
seed_stride <- 1e6

#' Go on from a checkpoint if there is one, and save it from now on
#' @param path The user's argument.
#' @return A function of the board that saves it.
#' @noRd
open_rank_checkpoint <- function(board, path, call = rlang::caller_env()) {
  if (is.null(path)) {
    return(function(board) NULL)
  }
  check_path(path, "checkpoint", exists = FALSE, call = call)
  store <- list2env(list(path = path, matrix = matrix_checksum(board$problem), calls = 0))
  if (file.exists(path)) {
    resume_checkpoint(board, store, call)
  }
  # A path that cannot be written is found before any work is done.
  write_rank_checkpoint(board, store, call)
  save <- function(board) {
    tryCatch(
      suspendInterrupts(write_rank_checkpoint(board, store, call)),
      exactnmf_error_file = function(cause) {
        board$notes <- union(board$notes, paste(
          "The checkpoint could not be saved at times, and may hold older bounds than this result.",
          "Check the free space."
        ))
      }
    )
  }
  board$observers <- c(board$observers, save)
  save
}

#' An MD5 sum of the doubles of a problem, and of its exact entries if those say more
#' @noRd
matrix_checksum <- function(problem) {
  exact <- problem$exact
  text <- if (!is.null(problem$given) && is.character(exact$entries)) {
    c(exact$entries, unlist(exact$field))
  }
  md5_lines(c(md5_numbers(c(dim(problem$x), replace(problem$x, is.na(problem$x), -1) + 0)), text))
}

write_rank_checkpoint <- function(board, store, call) {
  hexadecimal <- function(values) array(sprintf("%a", values), dim(as.matrix(values)))
  method <- best_proved_method(board)
  fit <- if (board$descent$upper < min(dim(board$problem$pattern))) board$descent$fit
  values <- list(
    matrix = store$matrix, calls = store$calls + 1, seconds = hexadecimal(total_seconds(board)),
    method = method, found = best_lower(board), finished = finished_slow_bounds(board),
    history = hexadecimal(board$history)
  )
  parts <- Map(function(type, value) json_type(type)$write(value), rank_checkpoint_fields, values)
  text <- write_object(c(parts, list(
    W = if (!is.null(fit)) write_rows(hexadecimal(fit$W)),
    H = if (!is.null(fit)) write_rows(hexadecimal(fit$H)),
    upper = remembered_half(store, "upper", board$upper_proof),
    lower = remembered_half(store, "lower", board$bounds[[method]]$proof)
  )))
  lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
  write_checkpoint_lines(lines, store$path, rank_checkpoint_name, call)
}

#' The JSON of a half. A large witness is encoded only once.
#' @noRd
remembered_half <- function(store, side, half) {
  if (!identical(store[[side]]$half, half)) {
    store[[side]] <- list(half = half, text = write_half(half))
  }
  store[[side]]$text
}

#' The finders that have no more to give, but for those that every call runs at once
#' @noRd
finished_slow_bounds <- function(board) {
  is_slow <- function(name) {
    record <- bound_methods()[[name]]
    goal <- replace(bound_goal(board, name, record), "turns", 0)
    is.finite(record$share(board$problem, goal))
  }
  as.character(Filter(is_slow, unique(board$finished)))
}

#' Put what a checkpoint holds on the board. Its witnesses are verified like those of a start.
#' @noRd
resume_checkpoint <- function(board, store, call) {
  lines <- read_checkpoint_lines(store$path, rank_checkpoint_name, call)
  saved <- tryCatch(
    read_rank_checkpoint(lines, store$matrix, board$problem$exact$field),
    error = function(cause) abort_checkpoint(store$path, "is damaged", call)
  )
  if (is.null(saved)) {
    abort_checkpoint(store$path, "is about another matrix", call)
  }
  reason <- "the checkpoint has that bound"
  bounds <- data.frame(
    side = "lower", value = saved$lower$value, proved = TRUE, method = saved$method
  )
  take_start(board, list(
    fit = saved$fit, proof = saved[c("lower", "upper")], bounds = bounds,
    lower = list(value = saved$found, reason = reason)
  ), "checkpoint")
  store$calls <- saved$calls
  board$descent$request$seed <- (board$request$seed + seed_stride * saved$calls) %% 2^31
  board$finished <- union(board$finished, saved$finished)
  board$earlier_seconds <- as.double(saved$seconds)
  now <- c(total_seconds(board), best_lower(board), board$descent$upper)
  board$history <- rbind(board$history[0, ], saved$history, now, deparse.level = 0)
}

#' The content of a checkpoint, or `NULL` if it is about another matrix
#' @param checksum,field Those of the matrix at hand.
#' @noRd
read_rank_checkpoint <- function(lines, checksum, field) {
  item <- jsonlite::parse_json(paste(lines, collapse = "\n"))
  saved <- object_type(rank_checkpoint_fields)$read(item[names(rank_checkpoint_fields)], NULL)
  if (saved$matrix != checksum) {
    return(NULL)
  }
  saved$history <- as_doubles(saved$history)
  if (!is.null(item$W)) {
    saved$fit <- lapply(lapply(item[c("W", "H")], read_string_table), as_doubles)
  }
  c(saved, lapply(item[c("lower", "upper")], read_half, witness_kinds(), field))
}
