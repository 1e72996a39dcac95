# How certify() keeps to its time limit. One call of gmp cannot be stopped, and on a large matrix or
# on long fractions it takes seconds. So large products are made and checked a block at a time.

# Factors that are in hand when time runs out get this many more seconds to be finished and checked.
finishing_seconds <- 0.25
# A product of up to this many terms is made in one call.
terms_at_once <- 2^14
# The first block has this many rows or columns. Blocks grow while they take less than this long.
first_block <- 4
block_seconds <- 0.05

#' Leave the work in hand when time is up, or if the user has pressed Ctrl-C
#' @param deadline Number, on the clock of `core_clock()`.
#' @noRd
check_deadline <- function(deadline) {
  # R looks for an interrupt here. By itself it does so only once in many calls, however long.
  Sys.sleep(0)
  if (core_clock() > deadline) {
    rlang::abort("The time limit has passed.", class = "exactnmf_deadline")
  }
}

#' Do some work on each block of a matrix's rows, or of its columns if those are more
#' @param size Two counts: the rows and the columns.
#' @param work Function of the numbers of a block's rows and columns.
#' @noRd
for_each_block <- function(size, deadline, work) {
  side <- which.max(size)
  block <- lapply(size, seq_len)
  done <- 0
  lines <- first_block
  while (done < size[side]) {
    check_deadline(deadline)
    started <- core_clock()
    block[[side]] <- seq(done + 1, min(done + lines, size[side]))
    work(block[[1]], block[[2]])
    done <- done + lines
    if (core_clock() - started < block_seconds) lines <- 2 * lines
  }
}

#' Some rows and columns of a matrix of rational text, as a `gmp::bigq` matrix
#'
#' gmp converts a whole matrix to take a part of it, so parts are taken from text.
#' @noRd
text_part <- function(text, rows = seq_len(nrow(text)), columns = seq_len(ncol(text))) {
  rational_matrix(c(text[rows, columns]), length(rows), length(columns))
}

#' The entries of a rational matrix as text, unless time is up
#' @noRd
text_in_time <- function(x, deadline) {
  check_deadline(deadline)
  matrix(as.character(x), nrow(x))
}

#' The product of two `gmp::bigq` matrices, unless time runs out
#' @noRd
product_in_time <- function(left, right, deadline) {
  size <- c(nrow(left), ncol(right))
  if (prod(size, ncol(left)) <= terms_at_once) {
    return(rational_product(left, right))
  }
  left <- text_in_time(left, deadline)
  right <- text_in_time(right, deadline)
  product <- matrix("", size[1], size[2])
  for_each_block(size, deadline, function(rows, columns) {
    block <- rational_product(text_part(left, rows), text_part(right, columns = columns))
    product[rows, columns] <<- as.character(block)
  })
  text_part(product)
}

#' Solve `known %*% unknown = x` exactly, by least squares, unless time runs out
#' @return A `gmp::bigq` matrix, or `NULL` if the columns of `known` are dependent.
#' @noRd
solve_in_time <- function(known, x, deadline) {
  inverse <- solve_definite(product_in_time(t(known), known, deadline), t(known))
  if (!is.null(inverse)) product_in_time(inverse, x, deadline)
}

#' `is_factorization()`, unless time runs out
#' @param x `gmp::bigq` matrix.
#' @param factors List of `gmp::bigq` matrices `w` and `h`, or `NULL`.
#' @noRd
is_factorization_in_time <- function(x, factors, deadline) {
  if (is.null(factors) || prod(dim(factors$w), ncol(factors$h)) <= terms_at_once) {
    return(is_factorization(x, factors))
  }
  text <- lapply(c(list(x = x), factors), text_in_time, deadline)
  size <- dim(text$x)
  holds <- identical(size, c(nrow(text$w), ncol(text$h)))
  for_each_block(size, deadline, function(rows, columns) {
    holds <<- holds && is_factorization(
      text_part(text$x, rows, columns),
      list(w = text_part(text$w, rows), h = text_part(text$h, columns = columns))
    )
  })
  holds
}
