# The defaults and checks behind the heuristics of heuristics.R.

updater_names <- c("ahals", "hals", "amu", "mu", "anls")
hals_names <- c("hals", "ahals")
exact_product_names <- c("change_of_basis", "projection_search") # these use no updater
known_defaults <- new.env(parent = emptyenv())
auto_method <- structure(list(heuristic = "auto"), class = "exactnmf_method")

#' The default of each argument of a heuristic
#' @param heuristic The name of its function.
#' @noRd
method_defaults <- function(heuristic) {
  known_defaults[[heuristic]] %||% assign(heuristic, find_defaults(heuristic), known_defaults)
}

#' The defaults of a heuristic, from the arguments of its function
#' @noRd
find_defaults <- function(heuristic) {
  own <- as.list(formals(get(heuristic, envir = topenv())))
  if (!"..." %in% names(own)) {
    return(own)
  }
  common <- list(
    updater = "ahals", init = if (heuristic == "multistart") "sparse11" else "sparse10",
    refine = "newton", alpha = 0.99, period = 10000, success_tol = 1e-6,
    relaxation = 1, zero_penalty = 0, fresh_size = 1, balance = "none", reduce = FALSE,
    folds = 0, weight_power = 0, weight_offset = 0.005
  )
  if (heuristic == "multiplier_search") {
    common <- utils::modifyList(common, list(
      updater = "hals", init = "rndcube", relaxation = 1.4, zero_penalty = 0.06, balance = "norm",
      weight_power = 1, weight_offset = 0.05, success_tol = 1e-5
    ))
  }
  c(own[names(own) != "..."], common)
}

#' Check one argument of a heuristic
#' @noRd
check_setting <- function(value, name, call) {
  choices <- list(
    updater = updater_names,
    init = c("sparse00", "sparse01", "sparse10", "sparse11", "rndcube"),
    refine = c("newton", "updater", "none"),
    acceptance = c("difference", "ratio"),
    volume_of = c("W", "H"),
    balance = c("none", "norm", "geometric", "harmonic")
  )
  above <- c(
    alpha = 1, success_tol = 1, relaxation = 2, t_start = Inf, t_end = Inf, step = 2, radius = Inf
  )
  if (name %in% names(choices)) {
    return(check_choice(value, name, choices[[name]], call))
  }
  if (name %in% names(above)) {
    return(check_number(value, name, max = above[[name]], open = TRUE, call = call))
  }
  switch(name,
    reduce = check_flag(value, name, call),
    decay = check_number(value, name, max = 1, call = call),
    weight_power = check_number(value, name, max = 4, call = call),
    weight_offset = ,
    fresh_size = check_number(value, name, min = 1e-6, max = 100, call = call),
    volume_penalty = ,
    zero_penalty = check_number(value, name, max = 100, call = call),
    iterations = ,
    move_iterations = ,
    folds = ,
    moves = check_count(value, name, min = 0, call = call),
    check_count(value, name, call = call)
  )
}

#' Build a checked method
#' @param heuristic The name of its function.
#' @param own Named list of the arguments of that function.
#' @param common List of what came in `...`.
#' @noRd
new_method <- function(heuristic, own, common, call = rlang::caller_env()) {
  settings <- method_defaults(heuristic)
  given <- rlang::names2(common)
  unknown <- given[!given %in% names(settings) | duplicated(given)]
  if (length(unknown) > 0) {
    abort_exactnmf(
      c(
        "Each argument must be named once, and be one that {.fn {heuristic}} knows.",
        x = if (nzchar(unknown[1])) "The fault is at {.arg {unknown[1]}}." else "One has no name.",
        i = "The arguments are {.arg {names(settings)}}."
      ),
      "argument", call
    )
  }
  values <- c(own, common)
  for (name in names(values)) {
    settings[[name]] <- check_setting(values[[name]], name, call)
  }
  if (heuristic %in% exact_product_names) {
    check_choice(settings$refine, "refine", c("newton", "none"), call)
  } else if (!settings$updater %in% hals_names) {
    check_without_hals(heuristic, settings, call)
  }
  structure(c(list(heuristic = heuristic), settings), class = "exactnmf_method")
}

#' Refuse the settings that only HALS and A-HALS can follow
#' @noRd
check_without_hals <- function(heuristic, settings, call) {
  if (heuristic == "multiplier_search") {
    check_choice(settings$updater, "updater", hals_names, call)
  }
  neutral <- c(relaxation = 1, weight_power = 0)
  for (name in names(neutral)) {
    if (settings[[name]] != neutral[[name]]) {
      wanted <- paste(neutral[[name]], "unless the updater is HALS or A-HALS")
      abort_argument(settings[[name]], name, wanted, call)
    }
  }
}

#' Refuse a method that cannot work on this matrix
#' @noRd
check_method_suits <- function(method, x, call) {
  if (method$heuristic == "auto") {
    return(invisible())
  }
  if (!isTRUE(method$updater %in% hals_names) && anyNA(x)) {
    abort_exactnmf(
      c(
        "Free entries need a method whose updater is HALS or A-HALS.",
        x = "{.arg method} is {.code {format(method)}}.",
        i = "Use {.code method = \"auto\"}, or a heuristic with its default updater."
      ),
      "argument", call
    )
  }
  if (method$heuristic == "multiplier_search" && length(x) > max_multiplier_entries) {
    abort_exactnmf(
      c(
        "{.fn multiplier_search} takes at most {format_count(max_multiplier_entries)} entries.",
        x = "{.arg x} is {nrow(x)} x {ncol(x)}.",
        i = "Use {.code method = \"auto\"}."
      ),
      "limit", call
    )
  }
}

#' Turn the `method` argument into a checked method
#' @noRd
resolve_method <- function(method, call = rlang::caller_env(), arg = "method") {
  if (identical(method, "auto") || identical(method, auto_method)) {
    return(auto_method)
  }
  heuristics <- c(
    "multistart", "simulated_annealing", "rank_by_rank", "hybrid", "multiplier_search",
    exact_product_names
  )
  if (inherits(method, "exactnmf_method") && is.list(method) &&
        isTRUE(method$heuristic %in% heuristics)) {
    # Its fields may have been edited since it was made.
    settings <- unclass(method)[names(method) != "heuristic"]
    return(new_method(method$heuristic, list(), settings, call))
  }
  names <- c("auto", "ms1", "ms2", "sa", "rbr", "hybrid")
  if (!is.character(method) || !isTRUE(method %in% names)) {
    wanted <- paste0("one of \"", paste(names, collapse = "\", \""), "\", or a call like hybrid()")
    abort_argument(method, arg, wanted, call)
  }
  switch(method,
    auto = auto_method,
    ms1 = multistart(candidates = 1, iterations = 0),
    ms2 = multistart(),
    sa = simulated_annealing(),
    rbr = rank_by_rank(),
    hybrid = hybrid()
  )
}
