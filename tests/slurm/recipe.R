# Runs the vignette's own chunks on the Slurm that run.sh has started.

lines <- readLines(commandArgs(trailingOnly = TRUE))
run_chunk <- function(label) {
  after <- lines[-seq_len(grep(paste0("^```\\{r ", label, "[,}]"), lines))]
  eval(parse(text = after[seq_len(match("```", after) - 1)]), globalenv())
}
counts <- function(result) as.data.frame(result)[c("successes", "runs", "best_error")]

library(exactnmf)
run_chunk("queue")
queue <- future::plan(future::sequential)
run_chunk("experiment")
expected <- counts(experiment(NULL))
future::plan(queue)

testthat::test_that("the recipe gives the counts of this process, from jobs with its resources", {
  testthat::expect_identical(counts(experiment("comparison.txt")), expected)
  jobs <- system2("squeue", c("--noheader", "--states=CD", "--format=%j,%l,%m"), stdout = TRUE)
  testthat::expect_gte(length(jobs), nrow(expected))
  testthat::expect_equal(unique(jobs), "exactnmf,30:00,1G")
})

testthat::test_that("after a job is cancelled, the same call finishes the table", {
  unlink("comparison.txt")
  cancel <- "until job=$(squeue -h -t R -o %i | head -n 1); [ $job ]; do sleep 0.1; done"
  system2("sh", c("-c", shQuote(paste(cancel, "scancel $job", sep = "; "))), wait = FALSE)
  testthat::expect_error(experiment("comparison.txt"), "goes on", class = "exactnmf_error_worker")
  testthat::expect_identical(counts(experiment("comparison.txt")), expected)
})

testthat::test_that("a rank goes on through the queue, and a cancelled job costs only its task", {
  run_chunk("matrix")
  first <- nonnegative_rank(x, time_limit = 0.2, threads = 1)
  cancel <- "until job=$(squeue -h -t R -o %i | head -n 1); [ $job ]; do sleep 0.1; done"
  system2("sh", c("-c", shQuote(paste(cancel, "scancel $job", sep = "; "))), wait = FALSE)
  night <- nonnegative_rank(x, 60, start = first, checkpoint = "rank.txt", distribute = TRUE)
  print(night)
  testthat::expect_lt(night$upper, min(night$history$upper[night$history$seconds < 2]))
  testthat::expect_false(any(grepl("workers failed", night$notes)))
  testthat::expect_identical(nonnegative_rank(x, 0, checkpoint = "rank.txt")$upper, night$upper)
})
