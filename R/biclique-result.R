#' Print, tabulate and plot a biclique cover
#'
#' The methods for the result of [biclique_cover()].
#'
#' `as.data.frame()` gives the two assignments that make up a cover: of rows to bicliques, and of
#' bicliques to columns. In role mining these are the users' roles and the roles' permissions.
#' Joining the two by `biclique` gives back the edges, and any free pairs that the cover uses.
#'
#' The plot shows the graph's matrix, with the rows and the columns sorted by their bicliques. An
#' edge has the colour of the largest biclique that holds it, and in a small graph it also shows the
#' numbers of all that do. Past 150 rows or columns, a cell stands for several, and is paler where
#' fewer of them are joined. A free pair that a biclique holds is drawn like an edge.
#'
#' @param x,object A cover from [biclique_cover()].
#' @param side String. `"both"` gives one table with the columns `biclique`, `side` (`"row"` or
#'   `"column"`) and `vertex`, which is text if the two sides have different types. `"rows"` and
#'   `"columns"` give one assignment, with the vertices in their own type and under their own title.
#' @param row.names,optional Not used; they belong to the generic.
#' @param ... Not used, but `plot()` passes them to `autoplot()`.
#' @return `as.data.frame()` gives a data frame, and `autoplot()` a ggplot. `toLatex()` gives a
#'   table with a line for each biclique. `summary()` gives the cover with a further element
#'   `table`: a data frame of the `rows`, `columns` and `edges` that each `biclique` has.
#' @name cover_result
#' @examples
#' cover <- biclique_cover(table(cylinders = mtcars$cyl, gears = mtcars$gear), threads = 1)
#' summary(cover)
#' as.data.frame(cover, side = "rows")
#' as.data.frame(cover, side = "columns")
#' if (requireNamespace("ggplot2", quietly = TRUE)) plot(cover)
NULL

# A printout shows so many bicliques, and so many vertices on each side of one.
shown_bicliques <- 10
shown_vertices <- 8

#' Vertices as text, with large whole numbers in full
#' @noRd
vertex_labels <- function(vertices) {
  local_default_numbers()
  labels <- as.character(vertices)
  if (is.double(vertices) && !is.object(vertices)) {
    whole <- vertices == round(vertices)
    labels[whole] <- sprintf("%.0f", vertices[whole])
    labels[!whole] <- double_to_text(vertices[!whole])
  }
  labels
}

#' The first line of a printout, and the lines on the lower bound and on how the search ended
#' @param x A cover.
#' @noRd
cover_verdict <- function(x) {
  ending <- switch(x$status,
    time_limit = "Time ran out. A longer `time_limit` may narrow the gap.",
    interrupted = "The work was interrupted. Run it again to the end, with the same `seed`.",
    exhausted = "No method in use had anything left to try. Another `seed` may do better."
  )
  proved <- proved_cover_bound(x)
  verdict <- if (proved == x$size) {
    "which is the minimum"
  } else if (x$minimum) {
    "found to be the minimum but not proved so"
  } else {
    "not shown to be the minimum"
  }
  bound <- if (proved == x$lower) {
    sprintf("Any cover needs at least %d: %s.", x$lower, x$reason)
  } else {
    c(
      sprintf("The best proved bound is that any cover needs at least %d.", proved),
      sprintf("The search found a bound of %d, which is not proved: %s.", x$lower, x$reason),
      if (is.null(x$proof)) "This result holds no witness of that. write_proof() looks for one."
    )
  }
  c(
    paste0(pluralize("A checked cover by {x$size} biclique{?s}"), ", ", verdict, "."),
    wrap_outside_code(c(bound, ending, x$advice), indent = 2, exdent = 4)
  )
}

#' The best proved lower bound. A result without that field holds no witness but its fooling set.
#' @inheritParams cover_verdict
#' @noRd
proved_cover_bound <- function(x) {
  x$proved_bounds[["lower"]] %||% nrow(x$fooling_set)
}

#' @export
format.exactnmf_cover <- function(x, ...) {
  local_default_numbers()
  some <- function(vertices) {
    shown <- encodeString(vertex_labels(utils::head(vertices, shown_vertices)))
    more <- length(vertices) - shown_vertices
    toString(c(shown, if (more > 0) sprintf("and %s more", format_count(more))))
  }
  lines <- vapply(utils::head(x$bicliques, shown_bicliques), function(one) {
    sprintf("{%s} x {%s}", some(one$rows), some(one$columns))
  }, "")
  c(
    cover_verdict(x),
    sprintf("  %2d: %s", seq_along(lines), lines),
    if (x$size > length(lines)) sprintf("  ... and %d more in $bicliques", x$size - length(lines))
  )
}

#' @export
print.exactnmf_cover <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' One assignment of a cover
#' @param side String: `"rows"` or `"columns"`.
#' @return A list with an element for each membership: the `biclique` and the `vertex`.
#' @noRd
cover_members <- function(cover, side) {
  sets <- lapply(cover$bicliques, `[[`, side)
  # The fooling set has the type of the vertices even when there are none.
  none <- cover$fooling_set[[sub("s$", "", side)]][0]
  list(biclique = rep(seq_along(sets), lengths(sets)), vertex = do.call(c, c(list(none), sets)))
}

#' @rdname cover_result
#' @export
as.data.frame.exactnmf_cover <- function(x, row.names = NULL, # nolint: object_name_linter.
                                         optional = FALSE, ..., side = "both") {
  side <- check_choice(side, "side", c("both", "rows", "columns"))
  if (side != "both") {
    table <- list2DF(cover_members(x, side))
    names(table) <- make.unique(c("biclique", x$sides[match(side, c("rows", "columns"))]))
    return(if (side == "rows") table[2:1] else table)
  }
  rows <- cover_members(x, "rows")
  columns <- cover_members(x, "columns")
  vertices <- list(rows$vertex, columns$vertex)
  if (!identical(class(rows$vertex), class(columns$vertex))) {
    vertices <- lapply(vertices, vertex_labels)
  }
  biclique <- c(rows$biclique, columns$biclique)
  order <- order(biclique)
  list2DF(list(
    biclique = biclique[order], side = rep(c("row", "column"), lengths(vertices))[order],
    vertex = do.call(c, vertices)[order]
  ))
}

#' @rdname cover_result
#' @export
summary.exactnmf_cover <- function(object, ...) {
  count <- function(side) vapply(object$bicliques, function(one) length(one[[side]]), 0L)
  table <- data.frame(
    biclique = seq_len(object$size), rows = count("rows"), columns = count("columns")
  )
  table$edges <- table$rows * table$columns
  structure(c(unclass(object), list(table = table)), class = "summary.exactnmf_cover")
}

#' @export
format.summary.exactnmf_cover <- function(x, ...) {
  local_default_numbers()
  counted <- function(count, noun) paste0(format_count(count), " ", noun, if (count != 1) "s")
  shape <- function(counts) {
    sprintf(
      "%s between %s and %s", counted(counts[["edges"]], "edge"), counted(counts[["rows"]], "row"),
      counted(counts[["columns"]], "column")
    )
  }
  kernel <- if (nrow(x$kernel) == 0) {
    "no kernel"
  } else {
    totals <- colSums(x$kernel[c("rows", "columns", "edges")])
    sprintf("a kernel of %s, in %s", shape(totals), counted(nrow(x$kernel), "component"))
  }
  spread <- function(side) {
    counts <- x$table[[side]]
    sprintf(
      "%s to %s %s (median %s)", format_count(min(counts)), format_count(max(counts)), side,
      format(stats::median(counts), big.mark = ",", scientific = FALSE)
    )
  }
  details <- c(
    sprintf("The graph has %s.", shape(x$graph)),
    if (NROW(x$free) > 0) sprintf("It also has %s.", counted(nrow(x$free), "free pair")),
    sprintf("The reductions fixed %s, and left %s.", counted(x$forced, "biclique"), kernel),
    if (x$size > 0) {
      c(
        sprintf("A biclique has %s and %s.", spread("rows"), spread("columns")),
        sprintf(
          "The cover lists %s of rows and %s of columns.",
          counted(sum(as.double(x$table$rows)), "assignment"),
          format_count(sum(as.double(x$table$columns)))
        )
      )
    },
    sprintf("It took %.2f s, with seed %.0f.", x$seconds, x$seed)
  )
  c(cover_verdict(x), wrap_details(details))
}

#' @export
print.summary.exactnmf_cover <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname cover_result
#' @export
toLatex.exactnmf_cover <- function(object, ...) {
  listed <- function(side) {
    vapply(object$bicliques, function(one) toString(escape_latex(vertex_labels(one[[side]]))), "")
  }
  titles <- escape_latex(object$sides)
  lines <- c(
    paste("%", cover_verdict(object)[1]),
    "\\begin{tabular}{rp{0.38\\linewidth}p{0.38\\linewidth}}",
    sprintf("biclique & %s & %s \\\\", titles[1], titles[2]),
    "\\hline",
    sprintf("%d & %s & %s \\\\", seq_len(object$size), listed("rows"), listed("columns")),
    "\\end{tabular}"
  )
  structure(lines, class = "Latex")
}
