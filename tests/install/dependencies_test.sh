#!/usr/bin/env bash
# Where ./run gets its packages, on pretended systems. Nothing is installed.
# shellcheck disable=SC2317 # The functions stand in for programs.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
unset DIMERLAB_PACKAGES
# shellcheck source=resources/install/dependencies.sh
source "$root/resources/install/dependencies.sh"

# What the pretended system has: names of programs, and `rights` for an administrator.
system=''
has() { [[ " $system " == *" $1 "* ]]; }
is_administrator() { has rights; }
conda_program() { has conda; }
dpkg-query() {
    echo 'installed qt6-base-dev libqt6opengl6-dev (= 6.8.2), other-name '
    echo 'installed g++-14  '
    echo 'config-files cmake  '
}

# expect PATTERN COMMAND...
expect() {
    local said
    said=$("${@:2}" 2>&1) || said="failed: $said"
    # shellcheck disable=SC2053 # It is a pattern.
    [[ $said == $1 ]] || die "With \"$system\", ${*:2} should give \"$1\", but gave \"$said\"."
}

expect '' missing_packages qt6-base-dev libqt6opengl6-dev other-name
expect $'g++\ncmake\nqt6-base' missing_packages g++ cmake qt6-base

system='apt-get sudo rights conda' expect apt package_source cmake
system='apt-get sudo conda' expect conda package_source cmake
system='apt-get conda' expect apt package_source qt6-base-dev
system='apt-get sudo' expect apt package_source cmake
system='sudo rights conda' expect conda package_source cmake
system='apt-get rights' DIMERLAB_PACKAGES=conda expect conda package_source cmake

system='apt-get' expect 'failed: *As root, run: apt-get install cmake*micromamba*Qt 6.4*' provide cmake
system='rights' expect 'failed: *no CMake*micromamba*Qt 6.4*' provide cmake
DIMERLAB_PACKAGES=conda expect 'failed: *no micromamba, mamba or conda*' provide cmake
DIMERLAB_PACKAGES=brew expect 'failed: *must be apt, conda or system*"brew"*' provide cmake

# A build keeps its source. Told to change, it forgets the libraries that it had found.
echo conda >"$build/package_source"
touch "$build"/{build.ninja,CMakeCache.txt}
system='apt-get rights' expect conda package_source cmake
system='cmake ninja' DIMERLAB_PACKAGES=system expect '' provide cmake
expect package_source eval "ls '$build' | grep -v environment"
