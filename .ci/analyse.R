# The static checks of R/ that need the installed package.

usage_faults <- function() {
  faults <- character()
  codetools::checkUsageEnv(
    asNamespace("exactnmf"),
    report = function(fault) faults <<- c(faults, trimws(fault)),
    suppressLocalUnused = TRUE, suppressPartialMatchArgs = FALSE, skipWith = TRUE
  )
  faults
}

# What R/ defines: a row for each `name`, with its `topic` and the names that it `uses`.
definitions <- do.call(rbind, lapply(list.files("R", full.names = TRUE), function(file) {
  is_assignment <- function(code) is.call(code) && identical(code[[1]], quote(`<-`))
  assignments <- Filter(is_assignment, as.list(parse(file)))
  used <- function(code) codetools::findGlobals(as.function(list(code[[3]])))
  data.frame(
    name = vapply(assignments, function(code) deparse(code[[2]]), ""),
    topic = rep(sub("[-.].*", "", basename(file)), length(assignments)),
    uses = I(lapply(assignments, used))
  )
}))

# The files of R/ share one namespace, where the last definition silently wins.
repeated_names <- function() {
  names <- definitions$name
  sprintf("%s is defined more than once in R/", unique(names[duplicated(names)]))
}

# Takes away the topics that call none of the rest, or that none calls, until only circles are left.
circular_topics <- function() {
  calls <- with(definitions, data.frame(from = rep(topic, lengths(uses)), name = unlist(uses)))
  calls$to <- definitions$topic[match(calls$name, definitions$name)]
  calls <- unique(calls[which(calls$from != calls$to), ])
  repeat {
    inner <- calls$to %in% calls$from & calls$from %in% calls$to
    if (all(inner)) break
    calls <- calls[inner, ]
  }
  sprintf("In or between circles of topics: %s uses %s of %s", calls$from, calls$name, calls$to)
}

# cli's own function needs the package glue, which an installation need not have.
cli_plurals <- function() {
  code <- function(file) as.character(parse(file, keep.source = FALSE))
  uses_it <- function(file) any(grepl("cli:::?pluralize", code(file)))
  files <- Filter(uses_it, list.files("R", full.names = TRUE))
  sprintf("%s calls cli::pluralize(): use pluralize() of R/text.R", files)
}

# Generates the files again in a copy. Other versions of roxygen2 write other text.
stale_files <- function() {
  if (utils::packageVersion("roxygen2") != read.dcf("DESCRIPTION", "RoxygenNote")[1]) {
    message("man/ is not compared: this roxygen2 is not the one of DESCRIPTION.")
    return(character())
  }
  copy <- tempfile()
  dir.create(copy)
  file.copy(c("DESCRIPTION", "NAMESPACE", "R", "man"), copy, recursive = TRUE)
  suppressMessages(roxygen2::roxygenise(copy, load_code = function(path) asNamespace("exactnmf")))
  pages <- union(list.files("man", "[.]Rd$"), list.files(file.path(copy, "man"), "[.]Rd$"))
  files <- c("NAMESPACE", file.path("man", pages))
  same <- tools::md5sum(files) == tools::md5sum(file.path(copy, files))
  sprintf("%s is out of date: run roxygen2::roxygenise()", files[!same %in% TRUE])
}

faults <- c(usage_faults(), repeated_names(), circular_topics(), cli_plurals(), stale_files())
writeLines(c(faults, sprintf("R/: %d findings", length(faults))))
quit(status = if (length(faults) > 0L) 1L else 0L)
