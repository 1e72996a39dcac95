# The work that two workers of one thread do, as a multiple of one worker's. Then a simulation of
# many workers, with the delays that were measured and the package's own rule for a task's length.

source("bench/harness.R")
need_packages("future", "parallel")

seconds <- sized(15, 8)
x <- generic_polygon_matrix(60, seed = 1)

# Keeps the seconds of each call of some internal functions, and the seconds that tasks worked.
clocked <- new.env()
for (name in c("send_turn", "enter_turn")) {
  local({
    kept <- name
    original <- internal[[kept]]
    utils::assignInNamespace(kept, function(board, task, result, ...) {
      if (kept == "enter_turn") clocked$worked <- c(clocked$worked, result$seconds)
      clocked[[kept]] <- c(clocked[[kept]], seconds_of(original(board, task, result, ...)))
    }, "exactnmf")
  })
}

# The work of each call on so many workers, which are started and have loaded the package.
work_of <- function(workers) {
  cluster <- parallelly::makeClusterPSOCK(workers, rscript_libs = .libPaths())
  on.exit(parallel::stopCluster(cluster))
  parallel::clusterEvalQ(cluster, exactnmf::exact_nmf(diag(2), 2)$exact)
  future::plan(future::cluster, workers = cluster)
  on.exit(future::plan(future::sequential), add = TRUE, after = FALSE)
  # No fit of this rank is found in so few runs, so all of them are made.
  runs <- sized(8192, 512)
  hard <- generic_polygon_matrix(14, seed = 1)
  fit <- exact_nmf(hard, 8, "ms2", Inf, runs, seed = 1, distribute = TRUE)
  clocked$worked <- NULL
  nonnegative_rank(x, seconds, seed = 1, solver = "none", distribute = TRUE)
  idle <- future::future(Sys.sleep(0.5))
  clocked$look <- seconds_of(for (k in 1:50) future::resolved(idle, timeout = 0)) / 50
  future::value(idle)
  c("exact_nmf()" = fit$runs / fit$seconds, "nonnegative_rank()" = sum(clocked$worked))
}
alone <- work_of(1)
gains <- work_of(2) / alone

one_of <- function(values) values[sample.int(length(values), 1)]

# An hour with one caller, who sends a task to each free worker and checks one result at a time.
# Finding a result takes a look at half of the workers. Returns their work, in hours.
simulated_work <- function(workers, queue_seconds, look_seconds, hour = 3600) {
  now <- worked <- 0
  overheads <- numeric()
  sent <- length <- back <- rep(NA, workers)
  while (now < hour) {
    free <- which(is.na(back))[1]
    if (is.na(free)) {
      free <- which.min(back)
      now <- max(now, back[free]) + look_seconds * workers / 2
      overheads <- utils::head(c(now - sent[free] - length[free], overheads), 9)
      now <- now + one_of(clocked$enter_turn)
      worked <- worked + length[free] * (now < hour)
    }
    sent[free] <- now
    now <- now + one_of(clocked$send_turn)
    left <- max(hour - now - 2 * queue_seconds, 0)
    length[free] <- min(internal$task_seconds_for(overheads), left)
    back[free] <- now + stats::rexp(1) * queue_seconds + length[free]
  }
  worked / hour
}

set.seed(1)
# The queue's delays are assumed: a mean wait of 30 s for a job, and 20 ms to ask about one.
delays <- list("Running workers" = c(0, clocked$look), "A queue with a wait of 30 s" = c(30, 0.02))
cases <- expand.grid(workers = c(10, 30, 100, 300, 1000), case = names(delays))
simulated <- table_of(function(workers, case) {
  gain <- simulated_work(workers, delays[[case]][1], delays[[case]][2])
  data.frame(case, workers, gain, is_simulated = TRUE)
}, cases$workers, as.character(cases$case))

measured <- data.frame(case = names(gains), workers = 2, gain = gains, is_simulated = FALSE)
finish(
  rbind(measured, simulated),
  table_of(target, paste("two workers over one,", names(gains)), gains, at_least = 1.7)
)
