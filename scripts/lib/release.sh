# shellcheck shell=bash
# The release that today's code is held to. Source it after tools.sh.

RELEASE=0.1.0
RELEASE_COMMIT=223934c3787503ea0658e8cae0a7c4bc45c9c7f6

has_release() {
    git -C "$ROOT" cat-file -e "$RELEASE_COMMIT^{commit}" 2>/dev/null
}

# unpack_release FOLDER: puts the release's files there, unless an earlier run has.
unpack_release() {
    [ "$(cat "$1/.commit" 2>/dev/null)" != $RELEASE_COMMIT ] || return 0
    has_release ||
        fail "this needs release $RELEASE, commit ${RELEASE_COMMIT:0:7}, which is not in this copy" \
            "of the repository. In a shallow clone, run 'git fetch --unshallow'."
    rm -rf "$1"
    mkdir -p "$1"
    git -C "$ROOT" archive $RELEASE_COMMIT | tar -x -C "$1"
    # Or Cargo may give them the settings of a workspace further up.
    sed -i.orig 's/^\[package\]$/&\nworkspace = ".."/' "$1"/ssd*/Cargo.toml
    echo $RELEASE_COMMIT >"$1/.commit"
}
