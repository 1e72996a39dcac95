# Earlier work on the same matrix, from which nonnegative_rank() goes on. Nothing in it is believed:
# a witness is verified again, and a fit is tested again.

start_classes <- paste0("exactnmf_", c("rank", "proof", "fit", "certificate", "formulation"))
# The doubles of a start's matrix may differ by this share, as those of a proof file are rounded.
same_entry_share <- 1e-14
# The seconds in which a fit must pass the test of exactness, or be polished until it does.
start_polish_seconds <- 1

#' Put the user's argument `start` on the board
#' @noRd
take_starts <- function(board, start, call = rlang::caller_env()) {
  is_start <- function(item) is.list(item) && inherits(item, start_classes)
  starts <- if (is_start(start)) list(start) else start
  if (!is.null(starts) && !(is.list(starts) && all(vapply(starts, is_start, NA)))) {
    abort_argument(start, "start", "a nonnegative rank, a proof or a fit, or a list of those", call)
  }
  for (k in seq_along(starts)) {
    content <- start_content(starts[[k]])
    place <- if (is_start(start)) "start" else sprintf("start[[%d]]", k)
    check_same_matrix(content$x, board$problem$x, place, call)
    take_start(board, content, place)
  }
}

#' What a start holds
#' @return A list: its matrix `x` and its `fit` in doubles; the `proof` of one half or both; and a
#'   data frame of the `lower` bounds that it has found.
#' @noRd
start_content <- function(start) {
  if (inherits(start, "exactnmf_formulation")) {
    return(formulation_start_content(start))
  }
  if (inherits(start, "exactnmf_fit")) {
    return(list(x = start$x, fit = if (isTRUE(start$exact)) start))
  }
  if (inherits(start, "exactnmf_certificate")) {
    upper <- if (isTRUE(start$certified)) {
      list(value = start$rank, witness = certificate_witness(start))
    }
    return(list(x = as_doubles(start$x), proof = list(upper = upper)))
  }
  if (inherits(start, "exactnmf_proof")) {
    return(proof_start_content(start))
  }
  certified <- if (!is.null(start$certificate)) start_content(start$certificate)
  lower <- best_bound(start, "lower")
  list(
    x = start$factorization$x, fit = start$factorization, lower = lower,
    proof = start[["proof"]] %||% certified$proof, bounds = start$bounds
  )
}

#' The same for an extended formulation, which has a rank, a certificate or just factors
#' @noRd
formulation_start_content <- function(start) {
  held <- start[["complexity"]] %||% start$certificate
  if (!is.null(held)) {
    return(start_content(held))
  }
  fit <- lapply(start$factorization[c("W", "H")], as_doubles)
  list(x = as_doubles(start$polytope$slack), fit = fit)
}

#' The same for a result of read_proof(), of which an earlier version kept no witness
#' @noRd
proof_start_content <- function(start) {
  factors <- if (identical(start$upper_kind, "factors") && is.null(start[["proof"]])) {
    list(upper = list(value = start$upper, witness = certificate_witness(start)))
  }
  value <- start$unchecked_lower$value %||% start$lower
  list(
    x = as_doubles(start$x), proof = start[["proof"]] %||% factors,
    fit = if (!start$upper_proved) lapply(start[c("W", "H")], as_doubles),
    lower = data.frame(method = "start", value = value, reason = "a proof file has that bound")
  )
}

#' A `bigq` matrix, or one of exact real numbers, as plain doubles
#' @noRd
as_doubles <- function(x) {
  if (!is.null(x)) array(as.double(x), dim(x))
}

check_same_matrix <- function(other, x, place, call) {
  differs <- if (is.numeric(other) && identical(dim(other), dim(x))) {
    which(is.na(other) != is.na(x) | abs(other - x) > same_entry_share * x)
  }
  if (is.null(differs) || length(differs) > 0) {
    difference <- if (is.null(differs)) {
      size <- if (is.null(other)) "missing" else size_text(other)
      sprintf("Its matrix is %s, and `x` is %s.", size, size_text(x))
    } else {
      sprintf("The two differ at [%s].", toString(arrayInd(differs[1], dim(x))))
    }
    abort_exactnmf(
      c(
        "{.arg {place}} is about another matrix than {.arg x}.",
        x = "{difference}", i = "Give the same matrix, in the same order and scale."
      ),
      "start", call
    )
  }
}

#' Put what one start holds on the board
#' @param content A list from `start_content()`.
#' @param place Its name, for a note.
#' @noRd
take_start <- function(board, content, place) {
  # What a start has proved is checked however short the time.
  deadline <- board$deadline
  on.exit(board$deadline <- deadline)
  board$deadline <- Inf
  if (!is.null(content$fit)) {
    take_start_fit(board, content$fit, place)
  }
  holds <- c(
    take_start_upper(board, content$proof$upper),
    take_start_lower(board, content$proof$lower, content$bounds)
  )
  if (!all(holds)) {
    board$notes <- c(board$notes, sprintf("A witness of `%s` was refused, and is not used.", place))
  } else if (isTRUE(content$lower$value > best_lower(board))) {
    assumption <- "an earlier result is right, of which no witness could be checked"
    bound <- new_bound(content$lower$value, content$lower$reason, assumption = assumption)
    propose_bound(board, "start", c(bound, list(obstacle = "limit", is_carried = TRUE)))
  }
}

take_start_fit <- function(board, fit, place) {
  if (isTRUE(ncol(fit$W) < board$descent$upper) && ncol(fit$W) >= best_lower(board, is_proved)) {
    tested <- exact_nmf(
      board$problem$x, ncol(fit$W),
      time_limit = start_polish_seconds, max_runs = 1, tol = board$request$tol,
      seed = board$request$seed, threads = 1, progress = FALSE, start = fit[c("W", "H")],
      missing = "free"
    )
    if (tested$exact) {
      adopt_fit(board$descent, tested)
    } else {
      note <- sprintf("The factors of `%s` miss x by more than `tol`, and are not used.", place)
      board$notes <- union(board$notes, note)
    }
  }
}

#' Verify the upper half of a start, if it is of use, and say whether nothing was refused
#' @noRd
take_start_upper <- function(board, half) {
  if (!isTRUE(half$value < board$upper_proof$value)) {
    return(TRUE)
  }
  witness <- as_checked_data(half$witness, board$problem$exact$field)
  if (!propose_upper(board, witness, half$value)) {
    return(FALSE)
  }
  if (half$value < board$descent$upper) {
    fit <- witness_fit(board$problem, board$request, witness, half$value)
    if (!is.null(fit)) adopt_fit(board$descent, fit)
  }
  TRUE
}

#' Verify the lower half of a start, if it is of use, and say whether nothing was refused
#' @param bounds The table of bounds in which it has its method and its reason, or `NULL`.
#' @noRd
take_start_lower <- function(board, half, bounds) {
  if (!isTRUE(half$value > best_lower(board, is_proved))) {
    return(TRUE)
  }
  witness <- as_checked_data(half$witness, board$problem$exact$field)
  if (is.null(witness) || !is.numeric(half$value)) {
    return(FALSE)
  }
  at <- which(bounds$side == "lower" & bounds$value == half$value & bounds$proved)[1]
  reason <- bounds[["reason"]][at] %||% witness_kinds()[[witness$kind]]$describe(half$value)
  method <- setdiff(bounds$method[at], c("rank", NA))
  bound <- new_bound(half$value, reason, witness, complete = FALSE)
  is_proved(propose_bound(board, c(method, "start")[1], bound))
}

#' Bounds for a matrix and earlier work on it, with no search for a better factorization
#' @param highest The lower bound that is wanted. By default only the quick bounds are computed.
#' @inheritParams nonnegative_rank
#' @return A result as from `nonnegative_rank()`.
#' @noRd
rank_without_search <- function(x, start, time_limit, highest = NULL, tol = strict_tol,
                                call = rlang::caller_env()) {
  started <- core_clock()
  problem <- bound_problem(x, tol, "free", call)
  request <- check_search(problem$x, 1, resolve_method("auto"), time_limit, Inf, tol, 1, NULL, call)
  board <- new_board(problem, request, resolve_solver("auto"), started)
  list2env(list(searches = FALSE, highest = highest %||% Inf, is_quick = is.null(highest)), board)
  take_starts(board, start, call)
  status <- work_on_board(board)
  accept_interrupt(status == "interrupted")
  new_rank(board, status)
}
