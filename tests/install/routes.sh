# shellcheck shell=bash disable=SC2154
# The ways of installing, each tried as a user would. `check` calls them.

system='' # The folder of a separate Debian, if there is one.
made_system=''
started=()

clean_up() {
    local status=$?
    ((${#started[@]} == 0)) || kill "${started[@]}" 2>/dev/null || true
    if ((status == 0)) && [ -n "$made_system" ]; then
        rm -rf --one-file-system "$made_system"
    elif ((status == 0)) && [ -z "$system" ]; then
        rm -rf "$scratch"
    else
        say "The logs, screenshots and figures are in $scratch"
    fi
}

# Sets `as_root` and `as_user`, which run a command there, and one folder under two names: `work`
# as those commands see it, and `scratch` as this script does.
prepare_system() {
    local enter=() become=()
    if [ -n "$1" ]; then
        ((EUID == 0)) || die "A separate Debian needs root."
        if [ -d "$1" ]; then
            system=$(realpath "$1")
        else
            apt_install debootstrap
            made_system=$(mktemp -d) system=$made_system
            chmod 755 "$system"
            debootstrap --variant=minbase "$1" "$system" >/dev/null || fail "no Debian called $1"
        fi
        enter=("$here/in_root" "$system")
        "${enter[@]}" sh -c 'id student >/dev/null 2>&1 || useradd --groups sudo student'
        become=(setpriv --reuid=student --regid=student --init-groups)
    fi
    work=$("${enter[@]}" "${become[@]}" mktemp -d)
    scratch=$system$work
    trap clean_up EXIT
    install -m 644 "$XAUTHORITY" "$scratch/xauthority"
    as_root=("${enter[@]}" env -C "$work" DEBIAN_FRONTEND=noninteractive)
    as_user=("${enter[@]}" "${become[@]}" env -i -C "$work" HOME="$work" XDG_RUNTIME_DIR="$work"
        LANG=C.UTF-8 PATH=/usr/local/bin:/usr/bin:/bin)
}

install_in_system() {
    [ -n "$system" ] || return 0
    logged apt "${as_root[@]}" apt-get update
    logged apt "${as_root[@]}" apt-get install -y --reinstall --no-install-recommends "$@"
}

# end_window NAME PROCESS
end_window() {
    local log=$scratch/$1-window.log said
    kill "$2" || fail "$1: the window ended by itself: $(tail -n 30 "$log")"
    wait "$2" || true
    # Whatever follows the build's last line is the window's.
    said=$(tac "$log" | sed '/^\[[0-9]*\/[0-9]*\] /,$d')
    [ -z "$said" ] || fail "$1: the window complained: $said"
    echo "$1: the window opened"
}

# try_window NAME COMMAND...: the command may take its time, since it may have to build first.
try_window() {
    local log=$scratch/$1-window.log
    "${as_user[@]}" DISPLAY="$DISPLAY" XAUTHORITY="$work/xauthority" "${@:2}" >"$log" 2>&1 &
    started+=($!)
    until xdotool search --onlyvisible --name Dimerlab >/dev/null; do
        kill -0 $! 2>/dev/null || fail "$1: no window opened: $(tail -n 30 "$log")"
        sleep 1
    done
    sleep 8 # A missing shader or plugin would show with the first frames.
    xwd -root -silent -out "$scratch/$1-window.xwd"
    end_window "$1" $!
}

# The compositor shows its screen as a window of X, where it can be photographed.
try_wayland_window() {
    local socket=$scratch/wayland
    apt_install weston
    XDG_RUNTIME_DIR=$(mktemp -d -p "$scratch") weston --backend=x11-backend.so --use-pixman \
        --width=1900 --height=1150 --socket="$socket" >"$scratch/weston.log" 2>&1 &
    started+=($!)
    until [ -S "$socket" ]; do
        kill -0 $! 2>/dev/null || fail "no compositor: $(tail -n 30 "$scratch/weston.log")"
        sleep 1
    done
    chmod 777 "$socket"
    "${as_user[@]}" WAYLAND_DISPLAY=wayland QT_QPA_PLATFORM=wayland WAYLAND_DEBUG=client "${@:2}" \
        >"$scratch/$1-protocol.log" 2>&1 &
    started+=($!)
    until grep -q 'wl_surface.*attach(wl_buffer' "$scratch/$1-protocol.log"; do
        kill -0 $! 2>/dev/null || fail "$1: no window opened: $(tail -n 30 "$scratch/$1-protocol.log")"
        sleep 1
    done
    sleep 8
    xwd -root -silent -out "$scratch/$1-window.xwd"
    grep -v '^\[ *[0-9.]*\] ' "$scratch/$1-protocol.log" >"$scratch/$1-window.log" || true
    end_window "$1" $!
}

# try_figure NAME COMMAND...
try_figure() {
    local format
    for format in png pdf; do
        logged "$1-figure" "${as_user[@]}" "${@:2}" figure two-crystals --times 200 --output "$1-é.$format"
        file --brief "$scratch/$1-é.$format" | grep -qi "^$format" || fail "$1: no $format"
    done
    [ ! -s "$scratch/$1-figure.log" ] || fail "$1: the export complained: $(<"$scratch/$1-figure.log")"
    grep -qa DejaVuSans "$scratch/$1-é.pdf" || fail "$1: the figure lacks its font"
    echo "$1: a figure was exported"
}

# try_same_run NAME COMMAND...: other libraries must not change a seeded run.
try_same_run() {
    local line=(run --preset two-crystals --time 2000 --json)
    "$build/bin/dimerlab-cli" "${line[@]}" >"$scratch/built.json"
    "${as_user[@]}" "${@:2}" "${line[@]}" | cmp - "$scratch/built.json" || fail "$1: the run differs"
    echo "$1: a seeded run is the same as in the build"
}

check_metadata() {
    local share=$1/share report page
    apt_install appstream desktop-file-utils man-db
    logged desktop-entry desktop-file-validate "$share/applications/dimerlab.desktop"
    [ -s "$share/icons/hicolor/scalable/apps/dimerlab.svg" ] || fail "there is no icon"
    logged appstream appstreamcli validate --no-net "$share"/metainfo/*.xml
    for page in dimerlab dimerlab-cli; do
        report=$(LC_ALL=C.UTF-8 man --warnings --local-file "$share/man/man1/$page.1.gz" 2>&1 >/dev/null)
        [ -z "$report" ] || fail "$page.1: $report"
    done
    echo "package: the desktop entry, AppStream data and manual pages are valid"
}

try_package() {
    local bin=$work/unpacked/usr/bin
    logged build "$root/run" package
    install -m 644 "$build"/dimerlab_*.deb "$scratch/dimerlab.deb"
    ! dpkg-deb --field "$scratch/dimerlab.deb" Depends Recommends | grep mpi || fail "it demands MPI"
    dpkg-deb --extract "$scratch/dimerlab.deb" "$scratch/unpacked"
    check_metadata "$scratch/unpacked/usr"
    install_in_system ./dimerlab.deb
    [ -z "$system" ] || bin=/usr/bin
    try_window package "$bin/dimerlab" two-crystals
    try_figure package "$bin/dimerlab-cli"
    try_same_run package "$bin/dimerlab-cli"
    [ -s "$scratch/unpacked/usr/share/dimerlab/dimerlab.html" ] || fail "it has no web page"
}

try_archive() {
    local folder="my cöurse" bytes
    logged build "$root/run" package
    bytes=$(stat -c %s "$build"/dimerlab-*.tar.xz)
    ((bytes < 50000000)) || fail "the archive has $bytes bytes"
    mkdir "$scratch/$folder"
    tar -xf "$build"/dimerlab-*.tar.xz -C "$scratch/$folder" --strip-components=1
    [ -s "$scratch/$folder/dimerlab.html" ] || fail "the archive has no web page"
    # First as on a cluster's node, and then with what any desktop has.
    try_figure archive "$folder/dimerlab-cli"
    try_same_run archive "$folder/dimerlab-cli"
    install_in_system libx11-6 libgl1 libegl1 libgl1-mesa-dri xkb-data libx11-data
    try_window archive "$folder/dimerlab" two-crystals
    try_wayland_window archive-on-wayland "$folder/dimerlab" two-crystals
}

# The README's two commands, on what is committed. Arguments are variables for them.
try_readme() {
    local name=$1 run=("${@:2}" dimerlab/run)
    git clone --quiet --bare --no-local "$root" "$scratch/dimerlab.git"
    chown -R --reference="$scratch" "$scratch/dimerlab.git"
    "${as_user[@]}" git clone --quiet "file://$work/dimerlab.git"
    try_window "$name" "${run[@]}"
    [ ! -e "$scratch/dimerlab/build/bin/dimerlab-cli" ] || fail "$name: ./run built more than the window"
    logged "$name-test" "${as_user[@]}" "${run[@]}" test
    echo "$name: $(grep 'tests passed' "$scratch/$name-test.log")"
    try_figure "$name" "${run[@]}" cli
}

try_clone() {
    install_in_system git sudo
    [ -z "$system" ] || echo 'student ALL=(ALL) NOPASSWD: ALL' >"$system/etc/sudoers.d/student"
    try_readme clone
}

# In a separate Debian there is no sudo and no compiler, and ./run must find the way by itself.
try_conda() {
    local program display=(DISPLAY="$DISPLAY" XAUTHORITY="$work/xauthority") # It brings no Xvfb.
    if [ -z "$system" ]; then
        program=$(conda_program) || fail "there is no micromamba, mamba or conda"
        try_readme conda "${display[@]}" DIMERLAB_PACKAGES=conda PATH="${program%/*}:/usr/bin:/bin"
        return
    fi
    program=$(command -v micromamba) || fail "there is no micromamba to copy into $system"
    install_in_system git libgl1 libegl1 libgl1-mesa-dri
    install "$program" "$system/usr/local/bin"
    # Its servers are trusted there as they are here.
    install -D -m 644 {,"$system"}/etc/ssl/certs/ca-certificates.crt
    try_readme conda "${display[@]}"
}
