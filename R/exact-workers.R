# exact_nmf() on the workers of a future plan.
#
# The runs are cut into blocks, whose size depends on the matrix and the rank alone. The answer is
# that of the first block with an exact run, and so does not depend on the workers. "auto" learns
# from its earlier runs only within a block.

# A block has about so many multiplications in one iteration of all its runs, and from the first to
# the second of these numbers of runs.
block_work <- 2^24
block_runs_range <- c(128, 4096)
# The first block gets these seconds here, so an easy matrix never waits for a worker.
first_block_seconds <- 1

#' Search on the workers
#' @inheritParams solve_unless_ruled_out
#' @return The answer of the core.
#' @noRd
solve_on_workers <- function(x, rational, request, progress, call = rlang::caller_env()) {
  deadline <- core_clock() + request$time_limit
  first <- block_request(x, request, 1)
  first$time_limit <- min(request$time_limit, first_block_seconds)
  best <- call_core(core_solve, x, first, call = call)
  if (any(is_exact_block(best, request), best$rank_at_least > request$rank, best$interrupted)) {
    return(best)
  }
  strict <- request$tol <= strict_tol && request$max_runs == Inf
  bound <- if (strict) quick_bound_above(rational %||% x, request, TRUE, bound_seconds_in_search)
  if (isTRUE(bound$conclusive)) {
    return(replace(best, c("ending", "lower_bound"), list("given_up", bound)))
  }
  board <- list2env(list(
    x = x, request = request, deadline = deadline, pool = new_pool("run_block_task"), best = best,
    runs = 0, issued = 0, last = ceiling(request$max_runs / block_runs(x, request)),
    lost = list(), block_seconds = Inf, bulletin = tempfile(".exactnmf-blocks-"),
    report = stage_reporter(progress, environment())
  ), parent = emptyenv())
  on.exit(post_bulletin(board$bulletin, NULL))
  post_bulletin(board$bulletin, c(last = board$last))
  status <- run_jobs(list(send = send_blocks_job, receive = receive_blocks_job), board, deadline)
  note <- lost_workers_note(board$pool)
  if (!is.null(note)) cli::cli_warn("{note}", class = "exactnmf_warning_worker")
  ending <- if (status == "exhausted" || is_exact_block(board$best, request)) "finished" else status
  replace(
    board$best, c("ending", "interrupted", "runs"),
    list(ending, status == "interrupted", max(board$runs, board$best$runs))
  )
}

block_runs <- function(x, request) {
  work <- sum(dim(x)) * request$rank^2
  2^floor(log2(clamp(block_work / work, block_runs_range)))
}

#' The request for one block of runs
#' @noRd
block_request <- function(x, request, block) {
  runs <- block_runs(x, request)
  before <- (block - 1) * runs
  request$first_run <- before + 1
  replace(request, "max_runs", min(runs, request$max_runs - before))
}

is_exact_block <- function(result, request) {
  result$entry_error <= request$tol
}

#' The blocks of the next task: those of a lost one, or as many new ones as fill its time
#' @noRd
next_blocks <- function(board) {
  board$lost <- Filter(function(blocks) blocks[1] <= board$last, board$lost)
  count <- max(floor(task_seconds_for(board$pool$overheads) / board$block_seconds), 1)
  fresh <- board$issued + seq_len(count)
  c(board$lost, list(fresh[fresh <= board$last]))[[1]]
}

send_blocks_job <- list(
  share = function(board) {
    pool <- board$pool
    can_start <- !keep_pool_alive(pool) || has_free_worker(pool)
    in_time <- length(pool$jobs) == 0 || seconds_before(pool, board$deadline) > 0
    if (can_start && in_time && length(next_blocks(board)) > 0) Inf else 0
  },
  step = function(board, until) {
    blocks <- next_blocks(board)
    board$lost <- board$lost[-1]
    board$issued <- max(board$issued, blocks)
    seconds <- max(seconds_before(board$pool, board$deadline), 0)
    task <- c(mget(c("x", "request", "bulletin"), board), list(blocks = blocks, seconds = seconds))
    if (board$pool$is_broken) {
      enter_blocks(board, task, run_block_task(task))
    } else if (!send_task(board$pool, task)) {
      enter_blocks(board, task, NULL)
    }
  }
)

receive_blocks_job <- list(
  share = function(board) {
    is_wanted <- function(job) job$task$blocks[1] <= board$last
    length(Filter(is_wanted, board$pool$jobs))
  },
  turn = function(board, spent) Inf,
  step = function(board, until) {
    ended <- await_task(board$pool, until)
    if (!is.null(ended)) enter_blocks(board, ended$task, ended$result)
    board$report("%s runs, best %.1e", format_count(board$runs), board$best$error)
  }
)

#' Take in the result of a task. The blocks that it did not finish are sent again.
#' @param result A list from `run_block_task()`, or `NULL` if the task failed.
#' @noRd
enter_blocks <- function(board, task, result) {
  left <- setdiff(task$blocks, result$finished)
  board$lost <- c(board$lost, if (length(left) > 0) list(left))
  if (is.null(result$best)) {
    return(invisible())
  }
  board$runs <- board$runs + result$runs
  board$block_seconds <- result$seconds / max(length(result$finished), 1)
  if (is_exact_block(result$best, board$request) && result$block <= board$last) {
    list2env(list(best = result$best, last = result$block - 1), board)
    post_bulletin(board$bulletin, c(last = board$last))
  } else if (!is_exact_block(board$best, board$request) && result$best$error < board$best$error) {
    board$best <- result$best
  }
}

#' On a worker: make the runs of some blocks, until one is exact
#' @return A list: the `best` answer of the core and its `block`; the blocks that were `finished`;
#'   and the `runs` and `seconds` of all.
#' @noRd
run_block_task <- function(task) {
  started <- core_clock()
  request <- replace(task$request, "instruction_set", resolve_instruction_set(NULL))
  done <- list(finished = numeric(), runs = 0)
  block <- task$blocks[1]
  while_useful(task$bulletin, function(posted) block > posted$last, for (block in task$blocks) {
    request$time_limit <- max(started + task$seconds - core_clock(), 0)
    result <- call_core(
      core_solve, task$x, block_request(task$x, request, block),
      give_up = step_is_interrupted
    )
    done$runs <- done$runs + result$runs
    if (is_exact_block(result, request) || !isTRUE(done$best$error <= result$error)) {
      done[c("best", "block")] <- list(result, block)
    }
    done$finished <- c(done$finished, if (result$ending == "finished") block)
    if (result$ending != "finished" || is_exact_block(result, request)) break
  })
  c(done, list(seconds = core_clock() - started))
}
