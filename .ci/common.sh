# Sourced by the scripts of this folder.
# shellcheck shell=bash
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"

export R_MAKEVARS_USER=$PWD/.ci/Makevars

# .ci/setup puts ruff and mypy here, and as python3 the oldest Python that the checkers support.
python_tools=$PWD/.build/python-tools
export PATH=$python_tools:$PATH PYTHONDONTWRITEBYTECODE=1

# conda_install FOLDER PACKAGE...: makes an environment of packages from conda-forge.
conda_install() {
  command -v micromamba > /dev/null || fail "Install micromamba, which fetches these: ${*:2}"
  echo "Installing from conda-forge: ${*:2}" >&2
  micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$@"
}

# copy_sources FOLDER: fills it afresh with the files that git does not ignore.
copy_sources() {
  rm -rf "$1"
  mkdir -p "$1"
  git ls-files -z --cached --others --exclude-standard |
    tar --create --null --files-from=- --ignore-failed-read | tar --extract --directory="$1"
}

# The tests run on the byte code of scripts/install. Further installations would only repeat that
# compilation, so they leave their R code to the interpreter.
without_byte_code() {
  export R_COMPILE_PKGS=0 R_ENABLE_JIT=0
}
