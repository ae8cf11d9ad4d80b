# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. They source this file.
# A tool that is already on the machine is used if its version will do. The rest go into the user's cache folder.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TOOLS="${INTRADOS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/intrados}"
WASM_TARGET=wasm32-unknown-unknown
CONDA_RUST=1.96.0
# The generator must be the same version as the library that the app links.
BINDGEN_VERSION="$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' Cargo.lock)"
# assets/start.js loads the file that this version cuts off.
SPLIT_VERSION=0.2.4
TRUNK_VERSION=0.21.14
LEAST_RUST="$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)"
# Older ones, such as 108, export the wrong table and say nothing. The site then does not start.
LEAST_WASM_OPT=121
LEAST_NODE=20
export PATH="$TOOLS/wasm-split-$SPLIT_VERSION/bin:$TOOLS/binaryen/bin:$TOOLS/trunk/bin:$TOOLS/node/bin:$PATH"
export PATH="$TOOLS/toolchain/bin:$TOOLS/wasm-bindgen-$BINDGEN_VERSION/bin:$PATH"

say() { printf '\n==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

# Whether the first number that a tool gives as its version is at least $2.
has_version() {
    local found
    has "$1" && found="$("$1" --version 2>/dev/null | grep -oE '[0-9]+(\.[0-9]+)*' | sed -n 1p)" &&
        printf '%s\n' "$2" "$found" | sort -V -C
}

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

has_wasm_opt() { has_version wasm-opt "$LEAST_WASM_OPT"; }
has_wasm_target() { has_version rustc "$LEAST_RUST" && [[ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]]; }

need_wasm_target() {
    if has_wasm_target; then
        return
    elif has micromamba; then
        say "Installing Rust $CONDA_RUST with its WebAssembly target, Trunk and wasm-opt into $TOOLS"
        conda_install toolchain "rust=$CONDA_RUST" "rust-std-$WASM_TARGET=$CONDA_RUST" trunk binaryen
    elif has rustup; then
        has_version rustc "$LEAST_RUST" || give_up "Rust $LEAST_RUST or later is needed. Run: rustup update"
        say "Adding the WebAssembly target with rustup"
        rustup target add "$WASM_TARGET"
    else
        give_up "Rust $LEAST_RUST or later is needed. Install it from https://rustup.rs and run this again."
    fi
}

need_trunk() {
    if has_version trunk "$TRUNK_VERSION"; then
        return
    elif has micromamba; then
        say "Installing Trunk into $TOOLS"
        conda_install trunk "trunk>=$TRUNK_VERSION"
    else
        say "Building Trunk into $TOOLS (a few minutes, once)"
        # Its locked libdeflate asks for a kind of AVX-512 that GCC 16 no longer knows. These flags leave that code out.
        CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ" \
            cargo_install trunk --locked trunk --version "$TRUNK_VERSION"
    fi
}

need_wasm_opt() {
    if ! has_wasm_opt && has micromamba; then
        say "Installing wasm-opt into $TOOLS"
        conda_install binaryen "binaryen>=$LEAST_WASM_OPT"
    fi
    if has_wasm_opt; then
        # Trunk then has no business on the network.
        export TRUNK_OFFLINE=true
    else
        say "No wasm-opt from version $LEAST_WASM_OPT on was found, so Trunk downloads its own"
        # With a version named, Trunk passes over one of another version on the PATH.
        export TRUNK_TOOLS_WASM_OPT=version_123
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
    need_wasm_opt
    cargo fetch --locked --quiet
}

need_linters() {
    if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
        say "Adding rustfmt and clippy with rustup"
        rustup component add rustfmt clippy
    fi
}

need_node() {
    if has npm && has_version node "$LEAST_NODE"; then
        return
    elif has micromamba; then
        say "Installing Node.js into $TOOLS"
        conda_install node "nodejs>=$LEAST_NODE"
    else
        give_up "Node.js $LEAST_NODE or later is needed to drive a browser. Install it from https://nodejs.org and run this again."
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
    # The headless shell has no window to build, which saves two seconds in each test.
    for name in "${CHROMIUM:-chromium-headless-shell}" chromium chromium-browser google-chrome; do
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
        say "Installing Debian's headless Chromium"
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium-headless-shell fonts-dejavu-core fonts-liberation >/dev/null
        find_browser
    else
        say "Downloading Playwright's Chromium (set CHROMIUM to use a browser of your own)"
        npm --prefix tests/e2e exec -- playwright install chromium
    fi
}
