x <- with_seed(1, shuffle_matrix(correlation_matrix(3)))
ledm <- distance_matrix(9)

test_that("the same call goes on from a checkpoint, and refutes no size again", {
  path <- withr::local_tempfile()
  first <- bracket(x, checkpoint = path)
  no_search <- function(...) stop("a cover was searched for")
  again <- with_replaced("core_new_cover_search", no_search, bracket(x, checkpoint = path))
  expect_identical(again$proved_bounds, c(lower = 8L, upper = 8L))
  expect_identical(best_bound(again, "lower")$method, "rank_cover")
  expect_identical(utils::head(again$history, 2), utils::head(first$history, 2))
  expect_gt(max(again$history$seconds), max(utils::head(first$history$seconds, -1)))
})

test_that("a checkpoint is saved whenever a half improves, and each of those files can be used", {
  path <- withr::local_tempfile()
  copies <- character()
  write <- write_checkpoint_lines
  keep_copy <- function(...) {
    write(...)
    copies <<- c(copies, tempfile())
    file.copy(path, copies[length(copies)])
  }
  with_replaced("write_checkpoint_lines", keep_copy, bracket(ledm, checkpoint = path))
  resumed <- vapply(copies, function(copy) {
    result <- bracket(ledm, time_limit = 0, checkpoint = copy)
    c(result$lower, result$upper, result$proved_bounds[["upper"]])
  }, integer(3))
  expect_true(all(diff(resumed[1, ]) >= 0) && all(diff(t(resumed[2:3, ])) <= 0))
  expect_true(all(c("7 9 9", "7 7 9", "7 7 7") %in% apply(resumed, 2, paste, collapse = " ")))
})

test_that("a checkpoint that is damaged, or about something else, is never overwritten", {
  path <- withr::local_tempfile()
  bracket(ledm, time_limit = 0, checkpoint = path)
  whole <- readLines(path)
  refuses <- function(lines, cause, given = ledm) {
    writeLines(lines, path)
    expect_error(bracket(given, checkpoint = path), cause, class = "exactnmf_error_checkpoint")
    expect_identical(readLines(path), lines)
  }
  refuses(whole, "another matrix", ledm + 1)
  refuses(whole[-3], "damaged")
  refuses(utils::head(whole, -1), "damaged")
  refuses(sub("checkpoint 1", "checkpoint 2", whole), "format 2")
  refuses(readLines(test_path("fixtures", "checkpoint-1.txt")), "not a checkpoint of this function")
  missing_folder <- file.path(path, "no", "such")
  expect_error(bracket(ledm, checkpoint = missing_folder), class = "exactnmf_error")
})

test_that("a full disk keeps the last whole file, and the result says so", {
  path <- withr::local_tempfile()
  write <- write_atomically
  writes <- 0
  fills_up <- function(path, writer, call) {
    writes <<- writes + 1
    write(path, function(temporary) {
      writer(temporary)
      if (writes > 2) warning("No space left on device")
    }, call)
  }
  result <- with_replaced("write_atomically", fills_up, bracket(ledm, checkpoint = path))
  expect_true(result$proved)
  expect_match(result$notes, "checkpoint could not be saved", all = FALSE)
  expect_identical(bracket(ledm, time_limit = 0, checkpoint = path)$upper, 9L)
  expect_true(bracket(ledm, checkpoint = path)$proved)
})

test_that("a checkpoint of version 1 is read", {
  path <- withr::local_tempfile()
  file.copy(test_path("fixtures", "rank-checkpoint-1.txt"), path)
  expect_true(bracket(distance_matrix(6), time_limit = 0, checkpoint = path)$proved)
})

test_that("an open result says which half looks the weaker, and the call that goes on", {
  result <- bracket(replace(pi * ledm, 2, NA), time_limit = 0, tol = 1e-9, missing = "free")
  call <- "nonnegative_rank(x, start = result, time_limit = 60, tol = 1e-09, missing = \"free\")"
  expect_match(ending_sentence(result), call, fixed = TRUE)
  result$history <- data.frame(seconds = c(0, 50, 60), lower = 3, upper = c(9, 8, 8))
  expect_match(ending_sentence(result), "upper bound fell as late as 50 s")
  result$history$seconds[2] <- 2
  expect_match(ending_sentence(result), "the lower bound looks the weaker")
  unmoved <- replace(result, "history", list(transform(result$history, upper = nrow(ledm))))
  expect_match(ending_sentence(unmoved), "still the size of the matrix, so it looks the weaker")
  skip_if_not_installed("ggplot2")
  drawn <- ggplot2::layer_data(ggplot2::autoplot(result, type = "time"))
  expect_setequal(drawn$y, c(3, 8, 9))
})
