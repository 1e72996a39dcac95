# Sourced by every script here and in .ci/. It moves to the root of the sources.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The package is installed here, so that a copy in the user's own library is left alone.
library="$PWD/.library"
export R_LIBS="$library${R_LIBS:+:$R_LIBS}"

cores=$(getconf _NPROCESSORS_ONLN)
export MAKEFLAGS="${MAKEFLAGS:--j$cores}"

# With ccache, R CMD INSTALL, build and check share one compilation, though each has its own folder.
export PATH="/usr/lib/ccache:$PATH" CCACHE_NOHASHDIR=1

fail() {
  echo "$*" >&2
  exit 1
}

# need_system PACKAGE...: installs the Debian packages that are missing.
need_system() {
  scripts/apt-install "$@" || fail "Install these Debian packages, or their equivalents: $*"
}

# need_r FIELD...: installs the missing R packages that these fields of DESCRIPTION name.
need_r() {
  command -v Rscript > /dev/null || need_system r-base-dev
  Rscript scripts/dependencies.R "$@"
}
