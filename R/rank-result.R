# The result of nonnegative_rank(), with advice on what the user may have overlooked.

#' Gather what both sides have reached
#' @param bracket An environment from `new_bracket()`.
#' @param status Why the work ended, if the two sides have not met.
#' @noRd
new_rank <- function(bracket, status) {
  withdraw_refuted_fit(bracket)
  descent <- bracket$descent
  lower <- best_lower(bracket)
  closed <- lower == descent$upper
  below <- c(bracket$bounds, ladder_bounds(bracket$ladder, lower == lower_target(bracket)))
  if (is.null(below$rank)) {
    reason <- if (lower > 0) "x is not zero" else zero_matrix_reason(bracket$problem)
    below$rank <- new_bound(min(lower, 1), reason, first_entry(bracket$problem), closed)
  }
  bounds <- rbind(bounds_table(below, "lower"), bounds_table(upper_bounds(bracket), "upper"))
  searched <- bounds$method == "search"
  bounds$complete[searched] <- closed
  bounds$proved[searched] <- upper_is_proved(bracket)
  lower_proved <- any(bounds$side == "lower" & bounds$value %in% lower & bounds$proved)
  certificate <- fit_verdict(bracket)$certificate
  structure(
    list(
      lower = lower, upper = descent$upper, factorization = descent$fit, bounds = bounds,
      witnesses = Filter(length, lapply(below, function(bound) bound$witness)),
      status = if (closed) "closed" else status, notes = rank_notes(bracket, closed),
      seconds = core_clock() - bracket$started, seed = bracket$request$seed,
      proved = closed && lower_proved && upper_is_proved(bracket),
      certificate = if (isTRUE(certificate$certified)) certificate
    ),
    class = "exactnmf_rank"
  )
}

#' One positive entry, as the witness of an ordinary rank of at least 1, or `NULL` if there is none
#' @noRd
first_entry <- function(problem) {
  if (length(problem$rows) > 0) {
    list(rows = problem$rows[1], columns = problem$columns[which.max(problem$pattern[1, ])])
  }
}

#' A list of bounds, named by method, as a data frame
#' @noRd
bounds_table <- function(bounds, side) {
  column <- function(field, type) unname(vapply(bounds, function(bound) bound[[field]], type))
  value <- column("value", 0L)
  assumption <- column("assumption", "")
  list2DF(list(
    side = rep(side, length(bounds)), method = names(bounds), value = value,
    reason = column("reason", ""), complete = column("complete", NA), assumption = assumption,
    proved = !is.na(value) & is.na(assumption)
  ))
}

#' The upper bounds, by method
#' @noRd
upper_bounds <- function(bracket) {
  size <- dim(bracket$problem$pattern)
  side <- if (size[1] <= size[2]) "rows" else "columns"
  bounds <- list(size = new_bound(min(size), paste("the number of nonzero", side)))
  if (!upper_is_size(bracket)) {
    assumption <- if (upper_is_proved(bracket)) NA_character_ else fit_assumption(bracket)
    bounds$search <- new_bound(bracket$descent$upper, fit_standing(bracket), NULL, TRUE, assumption)
  }
  bounds
}

#' What proves the fit, or why it is only numerical, in words
#' @noRd
fit_standing <- function(bracket) {
  problem <- bracket$problem
  certificate <- fit_verdict(bracket)$certificate
  if (isTRUE(certificate$certified)) {
    return("a factorization in rational numbers, checked in exact arithmetic")
  }
  if (upper_is_low_rank(bracket)) {
    return("a factorization, which exists because the ordinary rank is at most 2")
  }
  why <- if (!is.null(size_fault(dim(problem$x), bracket$descent$upper)) ||
    identical(certificate$status, "size")) {
    "it is too large to be certified"
  } else if (!is_certifiable(bracket)) {
    "it cannot be certified, because the entries of x are taken to be rounded"
  } else if (is.null(certificate) || certificate$status == "interrupted") {
    "the work ended before it was certified, which certify() can still try"
  } else {
    "it could not be certified, so it may belong to a nearby matrix; certify() can try for longer"
  }
  sprintf("a factorization within tol = %g; %s", bracket$descent$fit$tol, why)
}

#' Advice on the input and on the solver, as a character vector
#' @param closed Whether the two sides meet.
#' @noRd
rank_notes <- function(bracket, closed) {
  problem <- bracket$problem
  tol <- bracket$request$tol
  refusal <- bracket$descent$refusal
  tiny <- if (closed) 0 else sum(problem$pattern & problem$values < tol)
  as.character(c(
    if (length(bracket$withdrawn) > 0) {
      sprintf(paste(
        "Factors of rank %s fit x within tol = %g, but the lower bound rules that rank out. They",
        "belong to a nearby matrix, and were withdrawn."
      ), min(bracket$withdrawn), tol)
    },
    if (tiny > 0) {
      cli::pluralize(
        "x has {tiny} positive entr{?y/ies} below `tol` of the rest. Only an exact 0 counts as a ",
        "zero, and most bounds rest on zeros: if that is rounding, set {?it/them} to 0."
      )
    },
    if (!is.null(refusal)) {
      why <- cli::ansi_strip(c(refusal$message, refusal$body))
      paste(c("The search could not run.", why), collapse = " ")
    },
    if (is_certifiable(bracket) && is.null(problem$rational)) reading_note(problem$x),
    if (is.null(problem$rational)) rounding_advice(problem$x, tol),
    if (!closed && !is_sat_program(resolve_solver("auto"))) no_solver_advice
  ))
}
