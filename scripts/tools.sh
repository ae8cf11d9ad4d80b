# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. They source this file.
# A tool that is already on the machine is used as it is. The rest go into the user's cache folder.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TOOLS="${INTRADOS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/intrados}"
WASM_TARGET=wasm32-unknown-unknown
CONDA_RUST=1.96.0
# The generator must be the same version as the library that the app links.
BINDGEN_VERSION="$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' Cargo.lock)"
# assets/start.js loads the file that this version cuts off.
SPLIT_VERSION=0.2.4
export PATH="$TOOLS/wasm-split-$SPLIT_VERSION/bin:$TOOLS/trunk/bin:$PATH:$TOOLS/node/bin"
export PATH="$TOOLS/toolchain/bin:$TOOLS/wasm-bindgen-$BINDGEN_VERSION/bin:$PATH"

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
give_up() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

conda_install() {
    local folder="$TOOLS/$1"
    shift
    micromamba create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@"
    hash -r
}

# Unoptimised tools give the same output and install in under half the time.
cargo_install() {
    local folder="$TOOLS/$1"
    shift
    CARGO_PROFILE_DEV_DEBUG=0 cargo install --debug --root "$folder" "$@"
    hash -r
}

has_wasm_target() { has rustc && [[ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]]; }

need_wasm_target() {
    if has_wasm_target; then
        return
    elif has micromamba; then
        say "Installing Rust $CONDA_RUST with its WebAssembly target, Trunk and wasm-opt into $TOOLS"
        conda_install toolchain "rust=$CONDA_RUST" "rust-std-$WASM_TARGET=$CONDA_RUST" trunk binaryen
    elif has rustup; then
        say "Adding the WebAssembly target with rustup"
        rustup target add "$WASM_TARGET"
    else
        give_up "Rust is needed. Install it from https://rustup.rs and run this again."
    fi
}

need_trunk() {
    if has trunk; then
        return
    elif has micromamba; then
        say "Installing Trunk and wasm-opt into $TOOLS"
        conda_install trunk trunk binaryen
    else
        say "Building Trunk into $TOOLS (a few minutes, once)"
        cargo_install trunk --locked trunk --version 0.21.14
    fi
}

need_wasm_bindgen() {
    if ! has wasm-bindgen || [[ "$(wasm-bindgen --version)" != "wasm-bindgen $BINDGEN_VERSION"* ]]; then
        say "Building wasm-bindgen $BINDGEN_VERSION into $TOOLS (a few minutes, once)"
        # Its default features only add TLS for its test runner, which compiles two large C libraries.
        cargo_install "wasm-bindgen-$BINDGEN_VERSION" wasm-bindgen-cli --version "$BINDGEN_VERSION" \
            --bin wasm-bindgen --no-default-features
    fi
}

# Dioxus has another tool of the same name, so one that is on the machine will not do.
need_wasm_split() {
    if [[ ! -x "$TOOLS/wasm-split-$SPLIT_VERSION/bin/wasm-split-cli" ]]; then
        say "Building wasm-split $SPLIT_VERSION into $TOOLS (a minute or two, once)"
        cargo_install "wasm-split-$SPLIT_VERSION" wasm_split_cli_support --version "$SPLIT_VERSION" --features build-binary
    fi
}

need_build_tools() {
    need_wasm_target
    need_trunk
    need_wasm_bindgen
    need_wasm_split
    cargo fetch --locked --quiet
    # Trunk downloads wasm-opt if it is missing. Otherwise it has no business on the network.
    if has wasm-opt; then export TRUNK_OFFLINE=true; fi
}

need_linters() {
    if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
        say "Adding rustfmt and clippy with rustup"
        rustup component add rustfmt clippy
    fi
}

need_node() {
    if has npm; then
        return
    elif has micromamba; then
        say "Installing Node.js into $TOOLS"
        conda_install node nodejs
    else
        give_up "The browser tests need Node.js 20 or later. Install it from https://nodejs.org and run this again."
    fi
}

# Sets $PYTHON to an environment of the project's own.
need_python() {
    export PYTHON="$TOOLS/python/bin/python"
    if "$PYTHON" -m pip --version >/dev/null 2>&1 || { has python3 && python3 -m venv --clear "$TOOLS/python"; }; then
        return
    elif has micromamba; then
        say "Installing Python into $TOOLS"
        rm -rf "$TOOLS/python"
        conda_install python python=3.11 pip
    else
        give_up "Python 3.11 or later is needed, with its venv module. Install it and run this again."
    fi
}

find_browser() {
    local name
    for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
        if has "$name"; then
            CHROMIUM="$(command -v "$name")"
            export CHROMIUM
            return
        fi
    done
    return 1
}

# Playwright is the driver. It uses the browser in $CHROMIUM, or else one of its own.
need_browser() {
    need_node
    say "Installing the browser tests' packages"
    npm --prefix tests/e2e ci --no-audit --no-fund --loglevel=error
    if find_browser; then
        return
    elif has apt-get && [[ $EUID == 0 ]] && grep -qs '^ID=debian' /etc/os-release; then
        say "Installing Debian's Chromium"
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-liberation >/dev/null
        find_browser
    else
        say "Downloading Playwright's Chromium (set CHROMIUM to use a browser of your own)"
        npm --prefix tests/e2e exec -- playwright install chromium
    fi
}
