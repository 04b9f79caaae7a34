# shellcheck shell=bash disable=SC2154
# Other compilers, processors and systems, as far as Debian can stand in for them. `check` calls them.

# fetch ARCHITECTURE ARGUMENT...: apt-get in the scratch folder, leaving this system's apt as it is.
# Binary packages are then unpacked in `system` there.
fetch() {
    local state=$scratch/apt release mirror package
    release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016 # apt expands it.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $release" | sed -n 1p)
    mkdir -p "$state"/{lists/partial,none}
    printf '%s\n' {deb,deb-src}" $mirror $release main" >"$state/sources.list"
    local apt=(env -C "$state" apt-get -o APT::Architecture="$1" -o APT::Architectures="$1"
        -o Dir::State::Lists="$state/lists" -o Dir::State::status=/dev/null -o Dir::Cache="$state"
        -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts="$state/none")
    logged apt "${apt[@]}" update
    logged apt "${apt[@]}" "${@:2}"
    for package in "$state"/*.deb; do
        [ ! -e "$package" ] || dpkg-deb --extract "$package" "$scratch/system"
    done
}

# cross_build SOURCE FOLDER CMAKE_ARGUMENT...
cross_build() {
    logged configure cmake -S "$1" -B "$2" -G Ninja -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_{INSTALL_PREFIX,PREFIX_PATH}="$scratch/system/usr" "${@:3}"
    logged build cmake --build "$2" --parallel "$(nproc)"
}

# compare_with_here NAME FINGERPRINTS FILES_AND_TEXT_TEST [EMULATOR...]
compare_with_here() {
    logged files "${@:4}" "$3" Zoë-結晶-μ
    echo "$1: files and text: $(tail -n 1 "$scratch/files.log")"
    "$build/tests/dimerlab-fingerprints" >"$scratch/here.txt"
    "${@:4}" "$2" | tr -d '\r' >"$scratch/there.txt" || fail "$1: the fingerprints did not finish"
    diff -I '^#' "$scratch"/{here,there}.txt || fail "$1: the results differ"
    echo "$1: $(grep -vc '^#' "$scratch/there.txt") fingerprints agree, with$(sed -n 's/^# vector targets://p' "$scratch/there.txt")"
}

readonly library_alone=(-DDIMERLAB_PROGRAMS=OFF -DDIMERLAB_WERROR=ON)

check_programs_syntax() {
    local folder flags
    read -ra flags <<<"$(pkgconf --cflags Qt6{Widgets,OpenGL,Charts,Svg} mpi-c)"
    for folder in "$root"/{app,ui}/*/; do
        printf '#include "%s"\n' "$folder"*.cpp >"$scratch/folder.cxx"
        logged syntax clang++-19 -std=c++20 -stdlib=libc++ -fexperimental-library -fPIC -fsyntax-only \
            -I"$root" -DDIMERLAB_VERSION='"0"' -DOMPI_SKIP_MPICXX "${flags[@]}" "$scratch/folder.cxx"
    done
    echo "libc++: app and ui compile"
}

# Debian's Qt is not made for libc++, so the programs are only checked for syntax, and tests/core is linked here.
try_libcxx() {
    local source name flags names=()
    apt_install clang-19 libc++-19-dev libc++abi-19-dev
    cross_build "$root" "$scratch" "${library_alone[@]}" \
        -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++
    compare_with_here libc++ "$scratch"/tests/{dimerlab-fingerprints,files_and_text_test}
    check_programs_syntax

    for source in "$root"/tests/core/*_test.cpp; do
        name=$(basename "$source" .cpp)
        /usr/lib/qt6/libexec/moc "$source" -o "$scratch/$name.moc"
        names+=("$name")
    done
    printf '#include "%s"\n' "$root"/tests/core/*_test.cpp "$root"/tests/support/*.cpp \
        "$here/qt_for_libcxx.cxx" >"$scratch/core_tests.cxx"
    read -ra flags <<<"$(pkgconf --cflags --libs Qt6Test libhwy tbb)"
    logged build clang++-19 -std=c++20 -stdlib=libc++ -fexperimental-library -fPIC -w -I"$root" -I"$scratch" \
        "$(grep -om1 -- '-DHWY_DISABLED_TARGETS=[^ ]*' "$scratch/build.ninja" | tr -d '"\\')" \
        -DDIMERLAB_VERSION="\"$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$scratch/CMakeCache.txt")\"" \
        -DDIMERLAB_SAMPLES_PATH="\"$root/tests/samples\"" "$scratch/core_tests.cxx" \
        "$scratch/core/libdimerlab_core.a" "${flags[@]}" -o "$scratch/core_tests"
    for name in "${names[@]}"; do
        logged "$name" "$scratch/core_tests" "$name"
    done
    echo "libc++: all ${#names[@]} tests in tests/core passed"
}

try_arm() {
    apt_install g++-aarch64-linux-gnu qemu-user
    [ -d "$scratch/system" ] ||
        fetch arm64 download libcereal-dev libhwy-dev '^libhwy1(t64)?$' libtbb{-dev,12,malloc2,bind-2-5}
    cross_build "$root" "$scratch" "${library_alone[@]}" -DBoost_NO_BOOST_CMAKE=ON -DBoost_INCLUDE_DIR=/usr/include \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
    compare_with_here arm "$scratch"/tests/{dimerlab-fingerprints,files_and_text_test} qemu-aarch64 \
        -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$scratch/system/usr/lib/aarch64-linux-gnu"
}

# mend_paths COMPILER INCLUDE_FOLDER: GCC 12.2 reads a path's std::string as Latin-1, though it writes
# UTF-8. GCC 14 reads UTF-8, and a copy of the header gets that one change.
mend_paths() {
    mkdir -p "$2/bits"
    sed 's/_UCvt : std::codecvt<wchar_t, char, std::mbstate_t>/_UCvt : std::codecvt_utf8_utf16<wchar_t>/' \
        "$("$1" -print-file-name=include)/c++/bits/fs_path.h" >"$2/bits/fs_path.h"
}

try_windows() {
    local gcc=x86_64-w64-mingw32 prefix=$scratch/system/usr library
    local mingw=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64
        -DCMAKE_C_COMPILER="$gcc-gcc-posix" -DCMAKE_CXX_COMPILER="$gcc-g++-posix")
    apt_install g++-mingw-w64-x86-64-posix wine wine64 dpkg-dev
    if [ ! -d "$prefix/lib/cmake/TBB" ]; then
        # Apart from /usr/include, whose C library MinGW must not see.
        fetch amd64 download libcereal-dev libeigen3-dev libfast-float-dev nlohmann-json3-dev
        ln -sf /usr/include/boost "$prefix/include"
        mend_paths "$gcc-g++-posix" "$prefix/include"
        fetch amd64 source highway onetbb
        for library in highway onetbb; do
            cross_build "$scratch/apt/$library"-*/ "$scratch/$library" "${mingw[@]}" \
                -D{BUILD_TESTING,HWY_ENABLE_{CONTRIB,EXAMPLES,TESTS},TBB_{STRICT,TEST},TBBMALLOC_BUILD}=OFF
            logged install cmake --install "$scratch/$library"
        done
    fi
    cross_build "$root" "$scratch" "${library_alone[@]}" "${mingw[@]}" -DBoost_NO_BOOST_CMAKE=ON -DBoost_INCLUDE_DIR="$prefix/include" \
        -Dcereal_DIR="$prefix/lib/x86_64-linux-gnu/cmake/cereal"
    export WINEPATH WINEPREFIX=$scratch/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    WINEPATH="$prefix/bin;/usr/$gcc/lib;$(dirname "$("$gcc-g++-posix" -print-libgcc-file-name)")"
    compare_with_here windows "$scratch"/tests/{dimerlab-fingerprints,files_and_text_test}.exe wine
}
