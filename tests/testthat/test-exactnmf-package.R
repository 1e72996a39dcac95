test_that("saved rational results work in a new process that has loaded nothing else", {
  skip_if_not_installed("callr")
  saved <- list(
    certificate = read_certificate(test_path("fixtures", "certificate-1.txt")),
    lift = extended_formulation(named_polytope("cube", 2), seed = 1, threads = 1)
  )
  use <- function(path) {
    results <- readRDS(path)
    list(
      size = dim(results$certificate$W), printouts = lapply(results, format),
      latex = lapply(results, utils::toLatex),
      certificate = readLines(exactnmf::write_certificate(results$certificate, tempfile())),
      lift = readLines(exactnmf::write_formulation(results$lift, tempfile(fileext = ".ine")))
    )
  }
  environment(use) <- baseenv()
  path <- withr::local_tempfile(fileext = ".rds")
  saveRDS(saved, path)
  elsewhere <- callr::r(function(loading, use, path) {
    eval(loading)
    use(path)
  }, list(loading_code(), use, path))
  expect_identical(elsewhere, use(path))
})
