# shellcheck shell=bash disable=SC2154
# Gets the tools that build and test the web page. It comes after dependencies.sh.

# They take over 2 GB, so all clones share them. A folder is named after what it was made from.
readonly web_cache=${XDG_CACHE_HOME:-$HOME/.cache}/dimerlab

folder_for() { echo "$web_cache/$1-$(cat "${@:2}" | cksum | cut -d' ' -f1)"; }

# once FOLDER COMMAND...: fills the folder, unless that has been done to the end before.
once() {
    local folder=$1
    [ ! -e "$folder/complete" ] || return 0
    mkdir -p "$web_cache"
    (
        ! has flock || flock 9
        [ ! -e "$folder/complete" ] || exit 0
        rm -rf "$folder"
        "${@:2}" "$folder" >&2
        touch "$folder/complete"
    ) 9>"$folder.lock"
}

fetch_emscripten() {
    local program
    program=$(conda_program) ||
        die "The page is built with Emscripten from conda-forge, which needs micromamba, mamba or conda" \
            "on the PATH. The archive and the .deb have the page ready made."
    say "Fetching Emscripten, Node.js and headers from conda-forge into $1 (over 2 GB)."
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
        "$program" env create --quiet --prefix "$1" --file "$root/app/web/environment.yml"
}

fetch_node_modules() {
    mkdir "$1"
    cp "$root"/ui/web/package{,-lock}.json "$1"
    (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund)
}

# Sets web_tools, and puts its programs first on the PATH.
provide_web_tools() {
    local packages
    web_tools=$(folder_for emscripten "$root/app/web/environment.yml")
    once "$web_tools" fetch_emscripten
    export PATH=$web_tools/bin:$PATH
    packages=$(folder_for npm "$root/ui/web/package-lock.json")
    once "$packages" fetch_node_modules
    ln -sfn "$packages/node_modules" "$root/ui/web/node_modules"
    ln -sfn "$packages/node_modules" "$root/tests/web/node_modules"
}

provide_chromium() {
    [ -n "${DIMERLAB_CHROMIUM:-}" ] || has chromium || apt_install chromium
    DIMERLAB_CHROMIUM=${DIMERLAB_CHROMIUM:-$(command -v chromium)}
    export DIMERLAB_CHROMIUM
}
