# Rscript .ci/declared.R FIELD...
# Lists the packages that these fields of DESCRIPTION name, except those that are part of R.

entries <- unlist(strsplit(read.dcf("DESCRIPTION", commandArgs(trailingOnly = TRUE)), ","))
packages <- trimws(sub("[(].*", "", entries))
writeLines(setdiff(packages, rownames(utils::installed.packages(priority = "base"))))
