# A file with the given bytes, or with the given lines in UTF-8.
file_of <- function(contents, extension = ".csv") {
  path <- tempfile(fileext = extension)
  if (!is.raw(contents)) {
    contents <- charToRaw(enc2utf8(paste0(contents, "\n", collapse = "")))
  }
  writeBin(contents, path)
  path
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))

read_lines_as_matrix <- function(lines, ...) read_matrix(file_of(lines), ...)

# Messages wrap at the console's width, so a space in the pattern stands for any gap.
expect_refusal <- function(code, pattern, kind = "file") {
  expect_error(code, gsub(" ", "\\s+", pattern, fixed = TRUE), paste0("exactnmf_error_", kind))
}

# The value of code that must give exactly one message about a doubtful reading.
expect_assumed <- function(code, pattern) {
  messages <- character()
  value <- withCallingHandlers(code, exactnmf_message_assumed = function(condition) {
    messages <<- c(messages, gsub("\\s+", " ", conditionMessage(condition)))
    invokeRestart("muffleMessage")
  })
  expect_length(messages, 1)
  expect_match(messages, pattern)
  value
}

# The bytes of a NumPy file.
npy_bytes <- function(type, shape, data, by_column = "False") {
  form <- "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
  header <- charToRaw(sprintf(form, type, by_column, shape))
  c(as.raw(c(npy_signature, 1, 0, length(header), 0)), header, data)
}

# A level 5 MATLAB file of the given elements.
mat_file_of <- function(...) {
  file_of(c(utils::head(factor_bytes(list()), 128), ...), ".mat")
}

# The element that holds another one compressed. It has no padding.
compressed_element <- function(bytes) {
  stream <- memCompress(bytes, "gzip")
  c(integer_bytes(c(15, length(stream))), stream)
}

# A zip archive of named strings, stored without compression.
zip_of <- function(parts) {
  little <- function(values, size) as.raw(t(outer(values, 256^(seq_len(size) - 1), "%/%")) %% 256)
  body <- directory <- raw()
  for (name in names(parts)) {
    data <- charToRaw(enc2utf8(parts[[name]]))
    sizes <- little(c(crc32(data), length(data), length(data)), 4)
    common <- c(little(c(20, 0, 0, 0, 33), 2), sizes, little(c(nchar(name), 0), 2))
    directory <- c(
      directory, charToRaw("PK\1\2"), little(20, 2), common, raw(10), little(length(body), 4),
      charToRaw(name)
    )
    body <- c(body, charToRaw("PK\3\4"), common, charToRaw(name), data)
  }
  end <- c(little(c(0, 0, rep(length(parts), 2)), 2), little(lengths(list(directory, body)), 4))
  file_of(c(body, directory, charToRaw("PK\5\6"), end, raw(2)), ".xlsx")
}

# A workbook. Each argument is a sheet: a list of cells named by their places, row by row. A cell is
# a number, a string, or in `I()` the rest of its XML after the place. The parts lie in `folder`.
workbook_of <- function(..., folder = "xl/", target_start = "") {
  sheets <- list(...)
  cell <- function(value, place) {
    rest <- if (inherits(value, "AsIs")) {
      value
    } else if (is.character(value)) {
      sprintf(" t=\"inlineStr\"><is><t>%s</t></is>", value)
    } else {
      sprintf("><v>%.17g</v>", value)
    }
    sprintf("<c r=\"%s\"%s</c>", place, rest)
  }
  wrap <- function(tag, inner) sprintf("<%1$s>%2$s</%1$s>", tag, paste(inner, collapse = ""))
  xml <- vapply(sheets, function(cells) {
    row <- sub("[A-Z]+", "", names(cells))
    rows <- split(as.character(Map(cell, cells, names(cells))), factor(row, unique(row)))
    rows <- sprintf("<row r=\"%s\">%s</row>", names(rows), vapply(rows, paste, "", collapse = ""))
    wrap("worksheet", wrap("sheetData", rows))
  }, "")
  k <- seq_along(sheets)
  link <- "<Relationship Id=\"rId%d\" Type=\"relationships/%s\" Target=\"%s\"/>"
  targets <- sprintf("worksheets/sheet%d.xml", rev(k))
  inside <- c("workbook.xml", "_rels/workbook.xml.rels", targets)
  zip_of(stats::setNames(nm = c("_rels/.rels", paste0(folder, inside)), c(
    wrap("Relationships", sprintf(link, 1L, "officeDocument", paste0(folder, "workbook.xml"))),
    wrap("workbook", wrap("sheets", sprintf(
      "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"rId%d\"/>", names(sheets), k, k
    ))),
    wrap("Relationships", sprintf(link, k, "worksheet", paste0(target_start, targets))),
    xml
  )))
}

# One small random change to bytes: flips, a cut, a repeat, a swap or a few awkward tokens.
mutate_bytes <- function(bytes) {
  tokens <- c(
    "\"", ",", ";", "\t", " ", "\n", "\r", "#", "%", "/", "-", ".", "e", "0", "1e999", "{x}", "NA",
    "99999999999999999999", "1/0", "\u00e9", "sep=;\n", "# type: matrix\n", "\"\"", "|", "2 2\n"
  )
  at <- sort(sample.int(length(bytes), 2, replace = TRUE))
  some <- sample.int(length(bytes), min(sample(3, 1), length(bytes)))
  switch(sample(6, 1),
    replace(bytes, some, as.raw(sample(0:255, length(some)))),
    replace(bytes, some, as.raw(sample(c(0:18, 127, 128, 255), length(some)))),
    bytes[seq_len(at[1])],
    c(bytes[seq_len(at[2])], bytes[at[1]:length(bytes)]),
    c(bytes[seq_len(at[1])], bytes[-seq_len(at[2])]),
    append(bytes, charToRaw(paste(sample(tokens, length(some)), collapse = "")), at[1])
  )
}

# "read" or "refused" for a proper answer to a file, and anything else for a fault.
fuzz_outcome <- function(reader, path) {
  tryCatch(
    {
      result <- suppressMessages(reader(path))
      valid <- function(x) inherits(x, "bigq") || is.matrix(x) && length(x) > 0 && all(is.finite(x))
      if (all(vapply(if (is.list(result)) result else list(result), valid, NA))) "read" else "bad"
    },
    exactnmf_error = function(condition) "refused",
    error = conditionMessage,
    warning = conditionMessage
  )
}

# Sound files of every format, each with the function that reads it.
fuzz_samples <- function() {
  fixture <- function(name) bytes_of(test_path("fixtures", name))
  text <- function(...) bytes_of(file_of(c(...)))
  named <- function(name) function(path) read_matrix(path, name)
  market <- function(kind) paste("%%MatrixMarket matrix", kind)
  list(
    list(read_matrix, text("Title", "site,\"a,b\",c", "north,1.5,2", "south,3e2,\"1,234.5\"")),
    list(read_matrix, text("#1.2", "2\t1", "Name\tDescription\ts1", "a\tna\t1", "b\tx y\t2")),
    list(read_matrix, text("s1,gene_id,kind,s2,s3", "1,7157,a,2,", "4,672,b,5,")),
    list(read_matrix, npy_bytes("<f8", "2, 1", writeBin(c(1, pi), raw(), endian = "little"))),
    list(read_matrix, text("2 3", "1 0.5 2", "4 5 6")),
    list(read_matrix, text("a;b", "1,5;2", "3;4")),
    list(read_matrix, text("1\t3/8", "1/3\t0.1")),
    list(read_matrix, text(market("coordinate real symmetric"), "2 2 2", "1 1 1.5", "2 1 2")),
    list(read_matrix, text(market("array real general"), "1 2", "1", "2")),
    list(named("sparse_one"), fixture("octave-text.txt")),
    list(named("small"), fixture("octave-text.txt")),
    list(named("sparse_one"), fixture("octave-v4.mat")),
    list(named("sparse_one"), fixture("octave-v6.mat")),
    list(named("dense"), fixture("octave-v7.mat")),
    list(read_factors, fixture("factors-1.csv")),
    list(read_factors, fixture("factors-1.mat"))
  )
}

# The value of code under options that change how R turns numbers into text. It must not warn.
with_odd_numbers <- function(code) {
  rlang::local_options(scipen = -5, OutDec = ",", digits = 2)
  withCallingHandlers(code, warning = function(condition) stop(conditionMessage(condition)))
}

# `write` is a function of a path. Its file must not depend on those options.
expect_same_file <- function(write, extension = ".txt") {
  paths <- tempfile(fileext = rep(extension, 2))
  write(paths[1])
  with_odd_numbers(write(paths[2]))
  expect_identical(bytes_of(paths[2]), bytes_of(paths[1]))
}

# The printout of a result must not depend on them either. `show` is a function of the result.
expect_same_printout <- function(result, show = identity) {
  printout <- function() utils::capture.output(print(show(result)))
  expect_identical(with_odd_numbers(printout()), printout())
}
