# Rscript scripts/dependencies.R FIELD...
# Installs the packages that these fields of DESCRIPTION name, if they are missing or too old.
# Debian's come built, so they go first where apt can be used. The rest comes from CRAN.

# What a package needs from the system to build from source.
system_libraries <- c(
  gmp = "libgmp-dev", rcdd = "libgmp-dev", Rglpk = "libglpk-dev", XML = "libxml2-dev",
  xml2 = "libxml2-dev"
)

# The least version of each package in the fields, named by package.
requirements <- function(fields) {
  listed <- read.dcf("DESCRIPTION", fields)
  if (anyNA(listed)) {
    stop("DESCRIPTION has no field ", toString(fields[is.na(listed)]), ".", call. = FALSE)
  }
  entries <- trimws(unlist(strsplit(listed, ",", fixed = TRUE)))
  least <- ifelse(grepl(">=", entries), gsub(".*>=|[)[:space:]]", "", entries), "0.0")
  stats::setNames(least, sub("[([:space:]].*", "", entries))
}

# The names of the requirements that no library meets.
unmet <- function(least) {
  is_met <- function(package, version) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
  }
  unique(names(least)[!as.logical(Map(is_met, names(least), least))])
}

# Does nothing without apt and root.
try_apt <- function(packages) {
  if (length(packages) > 0L && .Platform$OS.type == "unix") {
    system2("scripts/apt-install", c("--offered", unique(packages)))
  }
}

try_debian <- function(packages) {
  # Debian's packages serve Debian's R alone.
  if (dir.exists("/usr/lib/R") && normalizePath(R.home()) == "/usr/lib/R") {
    try_apt(sprintf("r-cran-%s", tolower(packages)))
  }
}

user_library <- function() {
  path <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
  dir.create(path, showWarnings = FALSE, recursive = TRUE)
  .libPaths(c(path, .libPaths()))
  path
}

install_from_cran <- function(packages) {
  if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) {
    utils::chooseCRANmirror(ind = 1L, local.only = TRUE)
  }
  index <- utils::available.packages()
  below <- unique(unlist(tools::package_dependencies(packages, index, recursive = TRUE)))
  below <- unmet(stats::setNames(rep("0.0", length(below)), below))
  try_debian(setdiff(below, packages))
  try_apt(system_libraries[intersect(c(packages, below), names(system_libraries))])
  message("Installing from CRAN: ", toString(packages))
  cores <- max(parallel::detectCores(), 1L, na.rm = TRUE)
  utils::install.packages(packages, user_library(), available = index, quiet = TRUE, Ncpus = cores)
}

least <- requirements(commandArgs(trailingOnly = TRUE))
options(timeout = 600, warn = 1)
try_debian(unmet(least))
# A download can fail once.
for (attempt in 1:2) {
  if (length(unmet(least)) > 0L) install_from_cran(unmet(least))
}
if (length(unmet(least)) > 0L) {
  stop(
    "Could not install ", toString(unmet(least)), ". Run install.packages() in R to see why.",
    call. = FALSE
  )
}
