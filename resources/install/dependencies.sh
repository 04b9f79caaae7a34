# shellcheck shell=bash disable=SC2154
# Gets the compiler and the libraries, from apt or from conda-forge. Set `root` and `build` first.

say() { printf '%s\n' "$@" >&2; }
has() { command -v "$1" >/dev/null; }

die() {
    say "$@"
    exit 1
}

explain_needs() {
    die "" "If something is missing or too old, there are two ways on. With micromamba, mamba or conda," \
        "DIMERLAB_PACKAGES=conda ./run fetches everything, and needs no root. Or install these yourself," \
        "and use DIMERLAB_PACKAGES=system ./run:" \
        "  a C++20 compiler, CMake 3.25, Ninja, Qt 6.4 (base, charts, svg), OpenGL's headers," \
        "  Boost's headers, cereal, CLI11, Eigen 3.4, fast_float, giflib, Highway, nlohmann/json, oneTBB;" \
        "  MPI for mpirun; Google Benchmark and Python for the tests."
}

# missing_packages PACKAGE...: a name counts as installed also if another package provides it.
missing_packages() {
    local installed package
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' | grep '^installed')
    for package in "$@"; do
        [[ $installed == *" $package"[\ ,]* ]] || echo "$package"
    done
}

# apt_install PACKAGE...: asks for root only if one is missing.
apt_install() {
    has apt-get || die "This needs Debian's packages: $*"
    local as_root=env
    # shellcheck disable=SC2046 # One name to a word.
    set -- $(missing_packages "$@")
    (($# > 0)) || return 0
    if ((EUID != 0)); then
        has sudo || die "There is no sudo here. As root, run: apt-get install $*"
        as_root=sudo
    fi
    say "Installing missing packages: $*"
    # So that CMake looks again for what is optional.
    touch -c "$build/CMakeCache.txt"
    "$as_root" apt-get update >&2 || say "Could not refresh every package list; trying anyway."
    "$as_root" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >&2 ||
        die "apt could not install them. DIMERLAB_PACKAGES=conda ./run needs no apt and no root."
}

# provide_by_apt PACKAGE...
provide_by_apt() {
    if [ -n "${WAYLAND_DISPLAY:-}" ]; then
        set -- "$@" qt6-wayland
    fi
    apt_install "$@"
    # Before Debian 13 the plugin came with the library, and there was no such package.
    compgen -G '/usr/lib/*/qt6/plugins/imageformats/libqsvg.so' >/dev/null || apt_install qt6-svg-plugins
}

# A conda that is set up for the shell is a function, which scripts see only by these variables.
conda_program() {
    local program
    for program in micromamba mamba "${MAMBA_EXE:-}" conda "${CONDA_EXE:-}"; do
        command -v "$program" && return
    done
}

provide_by_conda() {
    local prefix=$build/conda wanted=$build/environment.yml program script
    if [ "$(uname)" = Linux ]; then
        cp "$root/environment.yml" "$wanted"
    else
        grep -v '# Linux only' "$root/environment.yml" >"$wanted"
    fi
    if ! cmp -s "$wanted" "$prefix/environment.yml"; then
        program=$(conda_program) || die "There is no micromamba, mamba or conda on the PATH."
        say "Fetching a compiler and the libraries from conda-forge into $prefix (over 2 GB)."
        rm -rf "$prefix" "$build/CMakeCache.txt" "$build/build.ninja"
        CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
            "$program" env create --quiet --prefix "$prefix" --file "$wanted" >&2
        cp "$wanted" "$prefix/environment.yml"
    fi
    # Activated by hand, since a cluster's nodes may lack the program that made it.
    export CONDA_PREFIX=$prefix PATH=$prefix/bin:$PATH CXX=$prefix/bin/c++
    export CMAKE_PREFIX_PATH=$prefix${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
    set +eu
    for script in "$prefix"/etc/conda/activate.d/*.sh; do
        # shellcheck disable=SC1090 # They are the packages' own.
        source "$script" >/dev/null
    done
    set -eu
}

# Asks for no password, because a cluster reports those who try sudo without the right to.
is_administrator() {
    ((EUID == 0)) || { has sudo && [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]]; }
}

# package_source [PACKAGE...]: apt, conda or system. A build stays with the one that it began with.
package_source() {
    if [ -n "${DIMERLAB_PACKAGES:-}" ]; then
        echo "$DIMERLAB_PACKAGES"
    elif [ -e "$build/build.ninja" ] && [ -e "$build/package_source" ]; then
        cat "$build/package_source"
    elif has apt-get && { is_administrator || [ -z "$(missing_packages "$@")" ]; }; then
        echo apt
    elif conda_program >/dev/null; then
        echo conda
    elif has apt-get && has sudo; then
        echo apt
    else
        echo system
    fi
}

# provide PACKAGE...: Debian's packages of these names, or all that the build needs from elsewhere.
provide() {
    local source
    source=$(package_source "$@")
    [[ $source =~ ^(apt|conda|system)$ ]] ||
        die "DIMERLAB_PACKAGES must be apt, conda or system, but is \"$source\"."
    mkdir -p "$build"
    if [ -e "$build/package_source" ] && [ "$(<"$build/package_source")" != "$source" ]; then
        rm -f "$build/CMakeCache.txt" "$build/build.ninja"
    fi
    echo "$source" >"$build/package_source"
    case $source in
    apt) provide_by_apt "$@" ;;
    conda) provide_by_conda ;;
    system)
        if ! has cmake || ! has ninja; then
            say "There is no CMake or no Ninja here, and no way to install them."
            ! has apt-get || say "As root, run: apt-get install $(missing_packages "$@" | xargs)"
            explain_needs
        fi
        ;;
    esac
}
