# The jobs of the lower half: one for each record of `bound_methods()`, and one that goes back to a
# witness for whose check there was too little time.

# The slow bounds seldom gain more than a few units. So beside the search, whose share is 1, theirs
# are multiplied by this number over the gap between the two sides, within the range below.
balanced_gap <- 4
urgency_range <- c(0.1, 2)
# The share of the time left that the turn of a quick bound may take.
quick_bound_share <- 1 / 10
# The first check of a witness may take this many times as long as its finder has had, and at least
# these seconds.
verifying_ratio <- 3
least_verifying_seconds <- 5

#' The job of one lower bound
#' @noRd
bound_job <- function(name, record) {
  list(
    share = function(board) {
      share <- wanted_share(board, name, record)
      if (share > 0 && is_installed(record$needs)) share else 0
    },
    turn = function(board, spent) {
      left <- board$deadline - core_clock()
      if (is.null(record$turn)) quick_bound_share * left else min(record$turn(spent), left / 2)
    },
    step = function(board, until) {
      report_job(board, sprintf("working on a lower bound (%s)", name))
      goal <- bound_goal(board, name, record)
      goal$deadline <- min(until, goal$deadline)
      board$turns[name] <- goal$turns + 1
      bound <- find_bound(record, board$problem, goal)
      if (!is.null(bound)) {
        take_found_bound(board, name, goal$propose(name, bound), goal)
      }
    }
  )
}

#' The share of the work that a lower bound would have, if its packages were installed
#' @noRd
wanted_share <- function(board, name, record) {
  if (name %in% board$finished) {
    return(0)
  }
  goal <- bound_goal(board, name, record)
  if (goal$known >= goal$target || (goal$turns > 0 && core_clock() >= goal$deadline)) {
    return(0)
  }
  gap <- board$descent$upper - best_lower(board)
  share <- record$share(board$problem, goal) * clamp(balanced_gap / gap, urgency_range)
  if (board$is_quick && is.finite(share)) 0 else share
}

#' What a finder is asked for, as bound.R describes it
#'
#' It aims at the upper bound. Once that is reached, it tries to refute a fit that is in doubt, and
#' after that to find a witness for a lower bound that has none.
#' @noRd
bound_goal <- function(board, name, record) {
  known <- best_lower(board, function(bound) !isTRUE(bound$is_carried))
  proved <- best_lower(board, is_proved)
  target <- min(board$descent$upper, board$highest)
  deadline <- board$deadline
  doubt <- if (known == board$descent$upper) fit_doubt(board) else "none"
  seeks_witness <- doubt == "none" && known >= target && proved < known
  if (doubt == "entries") {
    target <- target + 1
  } else if (seeks_witness || (doubt == "digits" && isTRUE(record$sees_digits))) {
    target <- target + !seeks_witness
    deadline <- min(deadline, if (!isTRUE(record$always_ends)) patience_deadline(board))
  }
  list(
    deadline = deadline, end = board$deadline, known = if (seeks_witness) proved else known,
    proved = proved, target = target, seeks_witness = seeks_witness, alone = FALSE,
    rank = board$bounds$rank, methods = record$methods, solver = board$solver,
    turns = sum(board$turns[name], na.rm = TRUE), can_split = has_live_pool(board),
    state = board$states[[name]],
    propose = function(method, bound) propose_bound(board, method, bound, time_spent(board, name))
  )
}

#' Verify a bound, and keep it unless its method has given a better one
#' @param spent The seconds that its finder has had.
#' @return The bound, as from `verify_bound()`.
#' @noRd
propose_bound <- function(board, method, bound, spent = Inf) {
  until <- core_clock() + max(verifying_ratio * spent, least_verifying_seconds)
  bound <- verify_bound(bound, board$problem, min(until, board$deadline + verifying_grace_seconds))
  held <- board$bounds[[method]]
  if (isTRUE(held$value > max(bound$value, 0, na.rm = TRUE))) {
    # It may still be the best that is proved.
    if (is_proved(bound) && !is_proved(held)) board$bounds[[paste(method, "(checked)")]] <- bound
  } else {
    if (is_proved(held) && !is_proved(bound)) board$bounds[[paste(method, "(checked)")]] <- held
    board$bounds[[method]] <- bound
  }
  withdraw_refuted_fit(board)
  bound
}

#' Note that a finder is finished, and take the factors that it may have found on its way
#' @noRd
take_found_bound <- function(board, name, bound, goal) {
  # A finder that stopped at its target gets another turn if the target moves.
  if (bound$complete && !isTRUE(bound$value == goal$target && bound$value > goal$known)) {
    board$finished <- c(board$finished, name)
  }
  if (!is.null(bound$factors)) {
    adopt_exact_factors(board, bound$factors)
  }
}

#' The method of the best lower bound, if only time kept it from being proved
#' @noRd
unchecked_method <- function(board) {
  best <- best_lower(board)
  waits <- function(bound) identical(bound$obstacle, "time_limit") && bound$value == best
  if (best > best_lower(board, is_proved)) utils::head(names(Filter(waits, board$bounds)), 1)
}

verify_job <- list(
  share = function(board) length(unchecked_method(board)),
  turn = function(board, spent) max(2 * spent, verifying_ratio * least_verifying_seconds),
  step = function(board, until) {
    report_job(board, "checking the lower bound")
    method <- unchecked_method(board)
    bound <- replace(board$bounds[[method]], "obstacle", list(NULL))
    board$bounds[[method]] <- verify_bound(bound, board$problem, until)
    note_progress(board)
  }
)

#' End what the finders have left running
#' @noRd
finish_bounds <- function(board) {
  records <- Filter(function(record) !is.null(record$finish), bound_methods())
  for (name in names(records)) {
    records[[name]]$finish(board$states[[name]])
  }
}

#' What would make the lower bounds stronger: packages to install, and the like
#' @noRd
bound_advice <- function(board) {
  records <- Filter(function(record) !is.null(record$share), bound_methods())
  unlist(Map(function(name, record) {
    if (!is_installed(record$needs) && wanted_share(board, name, record) > 0) {
      missing <- Filter(Negate(is_installed), record$needs)
      sprintf("The %s bound may give more, but needs the package %s.", name, missing)
    } else if (!is.null(record$advice) && name %in% names(board$turns)) {
      record$advice(board$problem, bound_goal(board, name, record))
    }
  }, names(records), records), use.names = FALSE)
}
