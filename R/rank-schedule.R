# How nonnegative_rank() shares its time between the search, the lower bounds and certifying.
#
# The work is split into jobs: "search", "certify", "covers", and one for each other lower bound.
# The quick bounds run first. After that, every job that can still change the answer has
# a weight, and the next turn goes to the job whose time so far is least for its weight. Turns grow
# with that time, so an easy matrix is settled at once and little is lost on a hard one.
#
# A bracket is the environment that holds the state: see `new_bracket()`.

# The lower bounds that go first, in this order, with the share of the time left that each may take.
quick_bounds <- c(rank = 1 / 2, antichain = 1 / 10, fooling = 1 / 10, geometric = 1 / 10)
# The geometric bound is usually quick, and often decides. If it needs more than these seconds, it
# goes on in turns, with the first of these weights at ordinary rank 3 and the second above it.
first_geometric_seconds <- 0.4
geometric_weights <- c(3, 0.2)
# It seldom takes long, so each of its turns is this many times as long as the earlier ones.
geometric_growth <- 6
# The weights of the slow bounds among themselves.
slow_weights <- cbind(
  with_zeros = c(covers = 1, shadow = 4, self_scaled = 0.1),
  nearly_positive = c(covers = 1, shadow = 4, self_scaled = 1)
)
# The bounds that can tell a matrix from another with the same zeros and twelve digits in common.
fine_bounds <- c("geometric", "covers", "shadow")
# A matrix is nearly positive if at most this share of its entries are zeros.
few_zeros <- 0.2
# The self-scaled bound works on small submatrices, so it is not tried from this lower bound on. Its
# first turn is long, because its solver has to be loaded.
self_scaled_reach <- 14
first_self_scaled_seconds <- 1

# The slow bounds seldom gain more than a few units. So beside the search, whose weight is 1, they
# weigh this number divided by the gap between the two sides, within the range below.
balanced_gap <- 4
lower_weight_range <- c(0.1, 2)
# The weight of certifying a fit that the search may yet improve on.
early_certify_weight <- 0.1
# The search ends early by at most this share of the time limit, so that its last fit is certified.
certify_reserve <- 0.15
# The least time that the lower bounds get against a fit that is right to twelve digits.
least_scrutiny_seconds <- 2
# Above this many entries even the quick bounds are slow.
large_entries <- 1e5
# The first turn of the search is long enough for this many seconds for each entry.
search_seconds_per_entry <- 1e-6

#' The state of the work on one matrix
#' @param problem A list from `bound_problem()`.
#' @param request A list from `check_search()`.
#' @param solver A solver from `resolve_solver()`, or `NULL`.
#' @param started The time of the call, on `core_clock()`.
#' @param report A function from `stage_reporter()`.
#' @return An environment. Beside the arguments, it holds the `deadline`; the lower `bounds` by
#'   method; the `ladder` of covering bounds; the `descent` of the upper bound and the `verdict` on
#'   its fit; the ranks that were `withdrawn`; the bounds that are `finished`; the seconds
#'   `spent` on each job; and the `exact` matrix, which is made only when it is needed.
#' @noRd
new_bracket <- function(problem, request, solver, started, report) {
  bracket <- list2env(list(
    problem = problem, request = request, solver = solver, started = started, report = report,
    deadline = started + request$time_limit, bounds = list(), ladder = NULL,
    descent = new_descent(problem, request), verdict = NULL, withdrawn = integer(),
    finished = character(), spent = numeric(), certify_seconds = 0, interrupted = FALSE
  ), parent = emptyenv())
  zeros <- length(problem$pattern) - sum(problem$pattern, problem$free)
  bracket$nearly_positive <- zeros <= few_zeros * length(problem$pattern)
  bracket$descent$on_fit <- function() report_job(bracket, "search")
  delayedAssign("exact", as_rational_matrix(problem$rational %||% problem$x), assign.env = bracket)
  bracket
}

#' Work on both sides until nothing can change the answer, or time runs out
#' @return The status, which counts only if the two sides have not met.
#' @noRd
close_bracket <- function(bracket) {
  # The ordinary rank goes into every result, however short the time.
  job <- if (best_lower(bracket) < bracket$descent$upper) "rank" else next_bracket_job(bracket)
  while (!is.null(job)) {
    report_job(bracket, job)
    started <- core_clock()
    take_turn(bracket, job)
    bracket$spent[job] <- time_spent(bracket, job) + core_clock() - started
    withdraw_refuted_fit(bracket)
    if (bracket$interrupted || bracket$descent$interrupted) {
      return("interrupted")
    }
    job <- if (core_clock() < bracket$deadline) next_bracket_job(bracket)
  }
  late <- core_clock() >= bracket$deadline || can_descend(bracket$descent, best_lower(bracket))
  if (late) "time_limit" else "exhausted"
}

#' The job that has the next turn, or `NULL` if none can change the answer
#' @noRd
next_bracket_job <- function(bracket) {
  lower <- best_lower(bracket)
  final <- lower == bracket$descent$upper || core_clock() >= search_deadline(bracket)
  searching <- !final && can_descend(bracket$descent, lower)
  # On a large matrix, and on a positive one, the search often meets the ordinary rank sooner than
  # the other bounds can be computed.
  first <- c(
    certify = final & fit_verdict(bracket)$attempts == 0 & can_certify(bracket),
    search = searching & !"search" %in% names(bracket$spent) &
      (is_large(bracket) | all(bracket$problem$pattern))
  )
  if (any(first)) {
    return(names(which(first)))
  }
  useful <- useful_bounds(bracket)
  quick <- setdiff(intersect(names(quick_bounds), useful), names(bracket$bounds))
  if (length(quick) > 0) {
    return(quick[1])
  }
  neediest_job(bracket, job_weights(bracket, searching, useful))
}

#' The weights of the jobs that take turns
#' @param searching Whether the search has a rank to try.
#' @param methods The lower bounds that have work left.
#' @noRd
job_weights <- function(bracket, searching, methods) {
  gap <- bracket$descent$upper - best_lower(bracket)
  slow <- if (length(methods) > 0) slow_bounds(bracket)
  slow <- slow[intersect(names(slow), methods)]
  lower_weight <- min(max(balanced_gap / gap, lower_weight_range[1]), lower_weight_range[2])
  c(
    search = if (searching) 1,
    geometric = if ("geometric" %in% methods) geometric_weights[2 - is_planar(bracket)],
    slow / sum(slow) * lower_weight,
    certify = if (can_certify(bracket)) if (gap == 0) 1 else early_certify_weight
  )
}

#' The job whose time, after one more turn, would be least for its weight, or `NULL`
#' @noRd
neediest_job <- function(bracket, weights) {
  after_turn <- function(job) time_spent(bracket, job) + bracket_turn(bracket, job)
  if (length(weights) > 0) names(which.min(vapply(names(weights), after_turn, 0) / weights))
}

#' The slow bounds that could help on this matrix, with their weights among themselves
#' @noRd
slow_bounds <- function(bracket) {
  lower <- best_lower(bracket)
  planar <- is_planar(bracket)
  # At ordinary rank 3 the nested polygons say more than the self-scaled bound can.
  semidefinite <- !planar && lower < self_scaled_reach && is_available(c("scs", "Matrix"))
  applies <- c(
    covers = is.null(bracket$ladder) | length(bracket$ladder$methods) > 0,
    shadow = planar & lower %in% names(most_shadow_vertices),
    self_scaled = semidefinite
  )
  weights <- slow_weights[, if (bracket$nearly_positive) "nearly_positive" else "with_zeros"]
  weights[applies]
}

#' Whether the ordinary rank is 3, so that the columns span a polygon
#' @noRd
is_planar <- function(bracket) {
  isTRUE(bracket$bounds$rank$value == 3)
}

#' Whether some packages are all installed. They are not loaded, which can take a second.
#' @noRd
is_available <- function(packages) {
  length(find.package(packages, quiet = TRUE)) == length(packages)
}

#' The lower bounds that have work left, and could raise the lower side or refute the fit
#' @noRd
useful_bounds <- function(bracket) {
  if (lower_target(bracket) == best_lower(bracket)) {
    return(character())
  }
  methods <- setdiff(c(names(quick_bounds), names(slow_bounds(bracket))), bracket$finished)
  if (best_lower(bracket) < bracket$descent$upper || fit_doubt(bracket) == "entries") {
    methods
  } else if (!is_large(bracket) || bracket$bounds$rank$complete) {
    patient <- core_clock() < scrutiny_deadline(bracket)
    intersect(methods, if (patient) fine_bounds else "geometric")
  }
}

#' When the slow bounds stop trying to refute a fit that is right to twelve digits
#'
#' They get as long again as all the work took until then.
#' @noRd
scrutiny_deadline <- function(bracket) {
  verdict <- fit_verdict(bracket)
  now <- core_clock()
  verdict$until <- verdict$until %||% (now + max(least_scrutiny_seconds, now - bracket$started))
  verdict$until
}

#' When the search must end, to leave time for certifying its last fit
#' @noRd
search_deadline <- function(bracket) {
  if (!is_certifiable(bracket)) {
    return(bracket$deadline)
  }
  wanted <- 3 * bracket_turn(bracket, "certify")
  bracket$deadline - min(wanted, certify_reserve * bracket$request$time_limit)
}

#' The length of a job's next turn
#'
#' The search and the covers go on from where they stopped. The other bounds start again, so each
#' of their turns is at least twice as long as all the earlier ones together. For certifying, which
#' is not cut into turns, it is an estimate.
#' @noRd
bracket_turn <- function(bracket, job) {
  entries <- length(bracket$problem$x)
  spent <- time_spent(bracket, job)
  max(first_turn, switch(job,
    search = max(spent / 2, entries * search_seconds_per_entry),
    covers = spent / 2,
    geometric = geometric_growth * spent,
    self_scaled = max(2 * spent, first_self_scaled_seconds),
    certify = max(bracket$certify_seconds, certify_cost(bracket)),
    2 * spent
  ))
}

#' Give one job a turn
#' @noRd
take_turn <- function(bracket, job) {
  seconds <- bracket_turn(bracket, job)
  until <- min(core_clock() + seconds, bracket$deadline)
  if (job == "search") {
    descend(bracket$descent, best_lower(bracket), seconds, search_deadline(bracket))
  } else if (job == "certify") {
    certify_upper(bracket)
  } else if (job == "covers") {
    climb_covers(bracket, until)
  } else if (job %in% names(quick_bounds) && is.null(bracket$bounds[[job]])) {
    longest <- if (job == "geometric") core_clock() + first_geometric_seconds
    add_bound(bracket, job, min(share_of_time(bracket$deadline, quick_bounds[[job]]), longest))
  } else {
    add_bound(bracket, job, until)
  }
}

#' Compute one lower bound, and keep it unless an earlier turn gave more
#' @param until Its deadline, on `core_clock()`.
#' @noRd
add_bound <- function(bracket, method, until) {
  known <- best_lower(bracket)
  compute <- function(...) compute_bound(method, bracket$problem, until, bracket$solver, ...)
  bound <- switch(method,
    rank = first_rank_bound(bracket, until),
    fooling = compute(quick_fooling_steps),
    geometric = compute(settled_rank(bracket, until)),
    shadow = compute(bracket$bounds$rank, known, lower_target(bracket)),
    self_scaled = compute(known, lower_target(bracket)),
    compute()
  )
  # A slow bound stops at the upper bound. If that fit is then in doubt, it gets another turn.
  reached <- isTRUE(bound$value == bracket$descent$upper && bound$value > known)
  once <- method %in% setdiff(names(quick_bounds), "geometric")
  if (once || (bound$complete && !reached)) {
    bracket$finished <- c(bracket$finished, method)
  }
  if (!isTRUE(bracket$bounds[[method]]$value > max(bound$value, 0, na.rm = TRUE))) {
    bracket$bounds[[method]] <- bound
  }
  bracket$interrupted <- bracket$interrupted || isTRUE(bound$interrupted)
  if (!is.null(bound$factors)) {
    adopt_exact_factors(bracket, bound$factors)
  }
}

#' The rank bound at the start
#'
#' On a large matrix it is slow to prove that the rank is no higher, unless the rank is small. Only
#' the geometric bound needs that proof, so it is put off.
#' @noRd
first_rank_bound <- function(bracket, until) {
  rank <- rank_bound(bracket$problem, until, settle = !is_large(bracket))
  small <- !rank$complete && rank$value <= 3 && !isTRUE(rank$interrupted) && core_clock() < until
  if (small) rank_bound(bracket$problem, until) else rank
}

#' The rank bound, with the proof that the rank is no higher if that was put off
#' @noRd
settled_rank <- function(bracket, until) {
  if (!bracket$bounds$rank$complete && !bracket$interrupted && core_clock() < until) {
    rank <- rank_bound(bracket$problem, until)
    bracket$interrupted <- isTRUE(rank$interrupted)
    if (rank$value >= bracket$bounds$rank$value) {
      bracket$bounds$rank <- rank
    }
  }
  bracket$bounds$rank
}

#' Whether even the quick bounds are slow on this matrix
#' @noRd
is_large <- function(bracket) {
  length(bracket$problem$x) > large_entries
}

#' Give the covering bounds a turn
#' @noRd
climb_covers <- function(bracket, until) {
  lower <- best_lower(bracket)
  bracket$ladder <- bracket$ladder %||%
    new_ladder(bracket$problem, cover_methods, lower, bracket$solver, bracket$deadline)
  raise_ladder(bracket$ladder, lower)
  climb_ladder(bracket$ladder, lower_target(bracket), until)
}

#' The value at which the lower bounds can stop: the upper bound, or one more if that is in doubt
#' @noRd
lower_target <- function(bracket) {
  upper <- bracket$descent$upper
  upper + (best_lower(bracket) >= upper && fit_doubt(bracket) != "none")
}

#' The best lower bound so far
#' @noRd
best_lower <- function(bracket) {
  values <- vapply(bracket$bounds, function(bound) bound$value, 0L)
  max(min(length(bracket$problem$rows), 1L), values, bracket$ladder$lower, na.rm = TRUE)
}

#' Show the two sides and the job in hand on the progress line
#' @noRd
report_job <- function(bracket, job) {
  doing <- switch(job,
    search = "searching for factors",
    certify = "certifying the factors",
    covers = "ruling out covers",
    sprintf("computing the %s bound", job)
  )
  bracket$report("Between %d and %d: %s", best_lower(bracket), bracket$descent$upper, doing)
}
