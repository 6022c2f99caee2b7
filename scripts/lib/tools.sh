# shellcheck shell=bash
# Installs what the scripts need, and builds for ARM. Source it; do not run it.

# shellcheck disable=SC2034 # for the scripts that source this
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

step() { printf '\n== %s\n' "$*"; }

fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# skip WHAT: says that a check was left out. .ci/run reads the file, so as not to call that a pass.
skip() {
    echo "skipped: $*" | tee -a "${SKIPPED_FILE:-/dev/null}"
}

# install_packages PACKAGE...: installs them only as root or in CI, and otherwise says how to.
install_packages() {
    command -v apt-get >/dev/null || fail "install these, or their equivalents, and run again: $*"
    local as_root=()
    if [ "$(id -u)" != 0 ]; then
        [ "${CI:-}" = true ] || fail "install what is missing, and run again: sudo apt-get install $*"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "$@" >&2
}

# need COMMAND PACKAGE: installs Debian's PACKAGE unless COMMAND is there.
need() {
    command -v "$1" >/dev/null || install_packages "$2"
}

# install_emulator: puts rp2040js in tests/emulator, unless the locked version is there.
install_emulator() {
    need node nodejs
    need npm npm
    local folder=$ROOT/tests/emulator
    [ "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ] ||
        (cd "$folder" && npm ci --ignore-scripts --no-audit --no-fund >&2)
}

# target_of FOLDER: prints the target that the project there builds for.
target_of() {
    sed -n 's/^target = "\(.*\)"$/\1/p' "$1/.cargo/config.toml"
}

# use_arm_target TARGET: makes `arm_cargo` build for TARGET. It takes rustup's target if that can
# be had, and otherwise builds `core` and `alloc` with Debian's toolchain. ARM_TOOLCHAIN=debian forces that.
use_arm_target() {
    ARM_TARGET=$1
    if [ "${ARM_TOOLCHAIN:-}" != debian ] && command -v rustup >/dev/null; then
        rustup target list --installed | grep -qx "$ARM_TARGET" && return
        local limit=()
        command -v timeout >/dev/null && limit=(timeout 180)
        "${limit[@]}" rustup target add "$ARM_TARGET" >&2 && return
    fi
    ARM_TOOLCHAIN=debian
    local packages=(rustc-web cargo-web rust-web-src rust-web-clippy)
    dpkg -s "${packages[@]}" >/dev/null 2>&1 || install_packages "${packages[@]}"
}

# arm_cargo SUBCOMMAND ARGUMENT...: runs cargo for the target that `use_arm_target` chose.
arm_cargo() {
    local subcommand=$1
    shift
    if [ "${ARM_TOOLCHAIN:-}" != debian ]; then
        cargo "$subcommand" --target "$ARM_TARGET" "$@"
        return
    fi
    local linker linker_variable cargo=(/usr/bin/cargo "$subcommand")
    linker=$(find "$(rustc --print sysroot)" -name rust-lld | head -n 1)
    linker_variable=CARGO_TARGET_$(tr 'a-z.-' 'A-Z__' <<<"$ARM_TARGET")_LINKER
    # Cargo would find rustup's clippy first.
    [ "$subcommand" = clippy ] && cargo=(/usr/bin/cargo-clippy clippy)
    env PATH="/usr/bin:$PATH" CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        "$linker_variable=$linker" \
        "${cargo[@]}" -Zbuild-std=core,alloc --target "$ARM_TARGET" "$@"
}
