test_that("Pandoc reads escaped Markdown back as the text that was typed", {
  skip_if(Sys.which("pandoc") == "", "Pandoc is not installed")
  typed <- c(
    "*a* _b_ `c` <b>d</b> [e](f) ![g](h)", "$x$ ~y~ ^z^ @w &amp; \\alpha {#id}", "a--b... \"c\" 'd'"
  )
  for (text in typed) {
    input <- paste("x", escape_markdown(text))
    read <- system2("pandoc", c("--from=markdown", "--to=plain"), stdout = TRUE, input = input)
    expect_equal(read, paste("x", text))
  }
})

test_that("LaTeX's special characters are escaped once", {
  expect_equal(
    escape_latex(c("\\x{y}", "#$%&_~^", "[a]--b", "two\nlines", "")),
    c(
      "\\textbackslash{}x\\{y\\}", "\\#\\$\\%\\&\\_\\textasciitilde{}\\textasciicircum{}",
      "{[}a{]}-{}-b", "two lines", ""
    )
  )
})

test_that("a template gets its plurals, and keeps its spaces and users' text", {
  n <- 1
  expect_identical(pluralize("  ... {n}  row{?s} ", "{?is/are} free"), "  ... 1  row is free")
  expect_identical(pluralize("{n + 1} class{?es}"), "2 classes")
  typed <- paste0("{stop('no')} {?s}  `a`\t<b> ", strrep("long ", 60))
  expect_identical(pluralize("{typed}: {n} row{?s}"), paste0(typed, ": 1 row"))
  withr::local_options(scipen = -5, OutDec = ",", width = 20, cli.width = 20)
  expect_identical(pluralize("{3} run{?s} of {1e5}: {0.125} s"), "3 runs of 100000: 0.125 s")
})
