# Shares the cases of one hard search for a cover among workers.
#
# A search can be ended at any moment. It is then within some nested cases, and its tree has a hole
# for what remains of each. Such an open case is plain data, and a worker searches it in the same
# way: for as long as its task lasts, and then with holes. So no work is lost, and the cases get
# smaller where they are hard. When none is left, the trees are put into each other's holes, and the
# verifier checks the whole.
#
# The `split` of the state is an environment: the `cases` that wait, and how many are `open`; the
# `trees` by the number of their case, the first being the root; and the `counts` so far.

# A task gets at most this many cases, and no more than its share of those that wait.
max_cases_per_task <- 256
# The kind of step that stands for a hole in a tree from `core_cover_tree()`.
hole_step <- 4L
summed_counts <- c("cases", "submatrices", "covers_ruled_out")

#' End the search on this size in the core, and keep its open cases for the workers
#' @noRd
split_search <- function(state) {
  found <- finish_with_holes(state$search)
  end_provers(state, "search")
  state$splits <- sum(state$splits) + 1
  state$split <- list2env(list(
    number = state$splits, cases = list(), open = 1, numbered = 1, trees = list(),
    counts = c(found["symmetries"], steps = 0, cases = 0, submatrices = 0, covers_ruled_out = 0)
  ), parent = emptyenv())
  enter_case(state, 1, found)
}

#' The answer of a search, with its `tree` and the cases that are its `holes`
#' @noRd
finish_with_holes <- function(search) {
  core_leave_cases_open(search)
  found <- run_cover_search(search, Inf)
  c(found, list(tree = core_cover_tree(search), holes = core_open_cases(search)))
}

#' A task with some of the cases that wait, or `NULL` if none does
#' @param workers The number of workers.
#' @param peek Whether only to learn if there is one.
#' @noRd
issue_cases <- function(state, workers, peek = FALSE) {
  split <- state$split
  count <- min(ceiling(length(split$cases) / workers / 2), max_cases_per_task)
  if (count == 0) {
    return(NULL)
  }
  cases <- split$cases[seq_len(count)]
  if (!peek) split$cases <- split$cases[-seq_len(count)]
  rules <- state$rules[[state$search_method]]
  list(part = split$number, size = state$size, rules = rules, cases = cases)
}

#' On a worker: search some cases, until a deadline
#' @param task A list from `issue_cases()`.
#' @return For each of the first cases, a list from `finish_with_holes()`.
#' @noRd
search_cases <- function(problem, task, deadline) {
  rectangles <- list_rectangles(problem, Inf)$pointer
  results <- list()
  for (case in if (!is.null(rectangles)) task$cases) {
    search <- core_new_cover_search(rectangles, task$size, c(task$rules, list(case = case)))
    run_cover_search(search, deadline)
    found <- finish_with_holes(search)
    core_end_cover_search(search)
    results <- c(results, list(found))
    if (is_late(deadline) || found$answer != "refuted") {
      break
    }
  }
  results
}

#' Take in the results of a task. The cases that it did not reach wait again.
#' @param results A list from `search_cases()`, or `NULL` if the worker was lost.
#' @noRd
enter_cases <- function(state, task, results) {
  for (k in seq_along(task$cases)) {
    if (!identical(state$split$number, task$part)) {
      break
    }
    if (k <= length(results)) {
      enter_case(state, task$cases[[k]]$number, results[[k]])
    } else {
      state$split$cases <- c(state$split$cases, task$cases[k])
    }
  }
  report_covers(state, FALSE)
}

#' Take in what became of one case
#' @param found A list from `finish_with_holes()`.
#' @noRd
enter_case <- function(state, number, found) {
  split <- state$split
  split$counts[summed_counts] <- Map(`+`, split$counts[summed_counts], found[summed_counts])
  numbers <- split$numbered + seq_along(found$holes)
  split$trees[[number]] <- c(found$tree, list(holes = numbers))
  # The last holes of a tree are the nearest to its root, and so the largest cases. They go first.
  split$cases <- c(rev(Map(c, found$holes, number = numbers)), split$cases)
  split$numbered <- split$numbered + length(numbers)
  split$open <- split$open + length(numbers) - 1
  if (found$answer != "refuted" || split$open == 0) {
    take_search_answer(state, c(found["answer"], split$counts), join_trees(split$trees))
    state$split <- NULL
  }
}

#' The tree that results from putting each of some trees in its hole
#' @return A list as from `core_cover_tree()`. It has no steps if one of them was not kept.
#' @noRd
join_trees <- function(trees) {
  root <- trees[[1]]
  if (any(vapply(trees, function(tree) length(tree$steps$kind), 0L) == 0)) {
    return(replace(root, "steps", list(lapply(root$steps, `[`, 0))))
  }
  rectangles <- merge_lists(lapply(trees, `[[`, "rectangles"))
  demands <- merge_lists(lapply(trees, `[[`, "demands"))
  runs <- lapply(seq_along(trees), function(number) {
    steps <- trees[[number]]$steps
    steps$rectangle <- rectangles$places[[number]][steps$rectangle]
    steps$demands <- demands$places[[number]][steps$demands]
    runs_between_holes(steps)
  })
  runs <- unlist(runs, recursive = FALSE)[order_of_runs(lapply(trees, `[[`, "holes"))]
  join <- function(field) do.call(c, unname(lapply(runs, `[[`, field)))
  list(
    symmetries = root$symmetries, rectangles = rectangles$items, demands = demands$items,
    steps = sapply(names(root$steps), join, simplify = FALSE)
  )
}

#' The order in which the runs of steps of all trees make one tree
#' @param holes For each tree, the numbers of those that fill its holes. It has one run more.
#' @noRd
order_of_runs <- function(holes) {
  first_run <- cumsum(c(1, lengths(holes) + 1))
  order <- numeric(sum(lengths(holes) + 1))
  runs_done <- numeric(length(holes))
  path <- 1
  for (at in seq_along(order)) {
    tree <- path[1]
    order[at] <- first_run[tree] + runs_done[tree]
    runs_done[tree] <- runs_done[tree] + 1
    is_done <- runs_done[tree] > length(holes[[tree]])
    path <- if (is_done) path[-1] else c(holes[[tree]][runs_done[tree]], path)
  }
  order
}

#' The distinct `items` of some lists, and for each list the `places` of its items among them
#' @noRd
merge_lists <- function(lists) {
  items <- unlist(lists, recursive = FALSE)
  keys <- vapply(items, rlang::hash, "")
  owner <- factor(rep(seq_along(lists), lengths(lists)), seq_along(lists))
  list(items = items[!duplicated(keys)], places = split(match(keys, unique(keys)), owner))
}

#' The steps before the first hole of a tree, between each two holes, and after the last
#' @noRd
runs_between_holes <- function(steps) {
  is_hole <- steps$kind == hole_step
  run <- factor(cumsum(is_hole), 0:sum(is_hole))
  of_kind <- function(kind) run[steps$kind == match(kind, tree_step_kinds)]
  of_weights <- rep(of_kind("weights"), steps$sizes)
  Map(
    list,
    kind = split(steps$kind[!is_hole], run[!is_hole]),
    rectangle = split(steps$rectangle, of_kind("choose")),
    sizes = split(steps$sizes, of_kind("weights")), demands = split(steps$demands, of_weights),
    weights = split(steps$weights, of_weights),
    equations = split(steps$equations, of_kind("equations"))
  )
}
