# The double description method of rcdd, under a time and a memory limit.
#
# rcdd cannot be interrupted, and GMP ends the process when memory runs out. So only a cone that is
# provably small is computed here. Any other goes to a child process, which can be killed.

# A cone is small up to these sizes: its rays times the entries of its input, its columns, and its
# characters times its columns.
small_cone <- c(work = 3e5, columns = 24, text = 1e5)
# The child process is looked at every so many milliseconds.
child_poll_milliseconds <- 25

#' The limits of one hull computation
#' @param time_limit,memory_limit As the user gave them: seconds and megabytes.
#' @noRd
hull_budget <- function(time_limit, memory_limit, call) {
  time_limit <- check_number(time_limit, "time_limit", call = call)
  list(
    time_limit = time_limit, deadline = core_clock() + time_limit,
    memory_limit = check_number(memory_limit, "memory_limit", call = call), call = call
  )
}

#' Stop once a budget is spent
#' @param megabytes Number, the memory in use.
#' @noRd
check_hull_budget <- function(budget, megabytes = 0) {
  late <- core_clock() > budget$deadline
  if (late || megabytes > budget$memory_limit) {
    arg <- if (late) "time_limit" else "memory_limit"
    abort_exactnmf(
      c(
        "The facets and vertices were not found within {budget[[arg]]} {if (late) 's' else 'MB'}.",
        i = "Their number can grow exponentially with the dimension.",
        i = "To go on for longer, raise {.arg {arg}} in {.fn complete_polytope}."
      ),
      "limit", budget$call
    )
  }
}

#' Evaluate exact arithmetic on a polytope, and word its refusals as errors of the hull
#' @noRd
within_budget <- function(budget, code) {
  tryCatch(code, exactnmf_proof_fault = function(fault) {
    check_hull_budget(budget)
    abort_exactnmf(
      c("The facets and vertices were not found.", x = "The cause: {conditionMessage(fault)}."),
      "limit", budget$call
    )
  })
}

#' The extreme rays and the lines of a cone
#' @param inequalities,equations Matrices of text: the cone is the set of y with
#'   `inequalities %*% y >= 0` and `equations %*% y == 0`. `equations` may be `NULL`.
#' @return A list: `rays` and `lines`, matrices of text, and `tight`, a list with the
#'   numbers of the inequalities that each ray meets.
#' @noRd
cone_generators <- function(inequalities, equations, budget, field = NULL) {
  if (!is.null(field)) {
    return(field_cone_generators(inequalities, equations, field, budget))
  }
  need_package("rcdd", "find the facets and vertices of a polytope", budget$call)
  count <- nrow(inequalities)
  kinds <- rep(c("0", "1"), c(count, NROW(equations)))
  input <- unname(cbind(kinds, "0", rbind(inequalities, equations)))
  run <- if (is_small_cone(input, count)) double_description else in_child_process(budget)
  # rcdd draws from R's generator.
  found <- with_seed(1, run(input, max_side))
  if (is.null(found$output)) {
    abort_exactnmf(
      c(
        "The polytope has too many facets or vertices.",
        x = "It has {format_count(found$count)}, and the limit is {format_count(max_side)}."
      ),
      "limit", budget$call
    )
  }
  line <- found$output[, 1] == "1"
  ray <- !line & found$output[, 2] == "0"
  list(
    rays = found$output[ray, -(1:2), drop = FALSE],
    lines = found$output[line, -(1:2), drop = FALSE],
    tight = lapply(found$incidence[ray], function(rows) rows[rows <= count])
  )
}

#' Whether a cone is sure to take a fraction of a second
#' @param input Character matrix, an H-representation for rcdd.
#' @param count Number of inequalities in it.
#' @noRd
is_small_cone <- function(input, count) {
  dimension <- seq_len(min(max(ncol(input) - 3, 0), count))
  # McMullen's upper bound theorem limits the rays at every step.
  low <- dimension %/% 2
  high <- dimension - low
  rays <- max(1, choose(count - high, low) + choose(count - low - 1, high - 1))
  all(c(rays * count, 1, sum(nchar(input))) * ncol(input) <= small_cone)
}

#' A version of `double_description()` that runs in a child process
#' @noRd
in_child_process <- function(budget) {
  need_package("callr", "find the facets and vertices of a large polytope", budget$call)
  function(input, most) {
    # A killed R leaves its temporary folder behind.
    scratch <- tempfile("hull-")
    dir.create(scratch)
    child <- NULL
    on.exit({
      if (!is.null(child)) child$kill()
      unlink(scratch, recursive = TRUE)
    })
    child <- callr::r_bg(
      utils::removeSource(double_description), list(input, most),
      stdout = NULL, stderr = NULL, user_profile = FALSE, supervise = TRUE,
      env = c(callr::rcmd_safe_env(), TMPDIR = scratch, R_DEFAULT_PACKAGES = "NULL")
    )
    while (child$is_alive()) {
      # The child may end between the two questions.
      bytes <- tryCatch(child$get_memory_info()[["rss"]], error = function(condition) 0)
      check_hull_budget(budget, bytes / 1e6)
      child$wait(child_poll_milliseconds)
    }
    tryCatch(child$get_result(), error = function(condition) {
      abort_exactnmf(
        c(
          "The process that looked for the facets and vertices ended without an answer.",
          x = "{conditionMessage(if (is.null(condition$parent)) condition else condition$parent)}",
          i = "The usual cause is that the system ran out of memory."
        ),
        "limit", budget$call
      )
    })
  }
}

#' Call rcdd. This uses nothing of exactnmf, so that a bare R process can run it.
#'
#' rcdd tests every ray that it ever makes against every row, which is slow for a cloud of points.
#' So in few dimensions it gets only some rows, and more are added until each of the others is sure
#' to be strictly redundant. Doubles only choose the rows: the result is exact.
#' @param input Character matrix, an H-representation for rcdd.
#' @param most Number of generators above which only their count is returned.
#' @return A list of rcdd's `output` and `incidence`, or of the `count` alone.
#' @noRd
double_description <- function(input, most) {
  # Rows are added in turns if there are more than these, in at most these columns, and until this
  # share of them is in use.
  many_rows <- 100L
  few_columns <- 9L
  most_used_share <- 1 / 4
  # A slack in doubles has a sure sign beyond this share of its terms, and beyond underflow.
  sure_share <- 1e-9
  underflow <- 1e-300
  doubles <- function(text) array(rcdd::q2d(text), dim(text))
  # Which of the unused rows to add for a generator: the one that it violates most, or else all
  # that it may meet.
  needed <- function(generator, normals) {
    line <- generator[1] == "1"
    direction <- cbind(generator[-(1:2)])
    values <- doubles(direction)
    slack <- drop(normals$values %*% values)
    margin <- drop(abs(normals$values) %*% (sure_share * abs(values) + underflow)) + underflow
    miss <- (if (line) abs(slack) else -slack) - margin
    if (any(miss > 0, na.rm = TRUE)) {
      return(which.max(miss))
    }
    sure <- if (line) rcdd::qmatmult(normals$text, direction) == "0" else slack > margin
    which(!sure | is.na(sure))
  }

  cloud <- nrow(input) > many_rows && ncol(input) <= few_columns
  text <- input[, -(1:2), drop = FALSE]
  values <- if (cloud) doubles(text)
  used <- !cloud | input[, 1] == "1" | seq_len(nrow(input)) <= ncol(input)
  repeat {
    used <- used | mean(used) > most_used_share
    found <- rcdd::scdd(
      input[used, , drop = FALSE],
      incidence = TRUE, keepinput = "FALSE", representation = "H"
    )
    rest <- list(text = text[!used, , drop = FALSE], values = values[!used, , drop = FALSE])
    generators <- which(found$output[, 2] == "0" & !all(used))
    added <- unlist(lapply(generators, function(i) needed(found$output[i, ], rest)))
    if (length(added) == 0L) break
    used[which(!used)[added]] <- TRUE
  }
  if (nrow(found$output) > most) {
    return(list(count = nrow(found$output)))
  }
  numbers <- c(which(used), nrow(input) + 1L)
  list(output = found$output, incidence = lapply(found$incidence, function(rows) numbers[rows]))
}
