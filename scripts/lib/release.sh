# shellcheck shell=bash
# The commits that today's code is held to. Source it after tools.sh.

# Release 0.1.0.
FIRST_RELEASE=223934c3787503ea0658e8cae0a7c4bc45c9c7f6
RELEASES=("$FIRST_RELEASE" 602869b81061d031ac877c58f89f82371176fbde)

has_releases() {
    local commit
    for commit in "${RELEASES[@]}"; do
        git -C "$ROOT" cat-file -e "$commit^{commit}" 2>/dev/null || return
    done
}

# unpack_release FOLDER COMMIT
unpack_release() {
    has_releases ||
        fail "this needs the released commits, which are not in this copy of the repository." \
            "In a shallow clone, run 'git fetch --unshallow'."
    rm -rf "$1"
    mkdir -p "$1"
    git -C "$ROOT" archive "$2" | tar -x -C "$1"
    # Or Cargo may give them the settings of a workspace further up.
    sed -i.orig 's/^\[package\]$/&\nworkspace = ".."/' "$1"/ssd*/Cargo.toml
}
