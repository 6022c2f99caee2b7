# shellcheck shell=bash
# What the checks need to know about the five driver crates. Source it after tools.sh.

DRIVERS=(ssd13xx-core ssd1362 ssd1320 ssd0332 ssd1331)

# Prints the path of rustdoc's page for every public struct and enum, with all features on.
public_type_pages() {
    local docs=${CARGO_TARGET_DIR:?}/doc
    rm -rf "$docs"
    cargo doc --quiet --manifest-path "$ROOT/Cargo.toml" --no-deps --all-features \
        "${DRIVERS[@]/#/--package=}" || return
    # Re-exports from private modules leave redirections behind. The types named are re-exports
    # from embedded-graphics-core and display-interface-parallel-gpio.
    grep -rLF --include='struct.*.html' --include='enum.*.html' 'http-equiv="refresh"' "$docs" |
        grep -vE '\.(Gray4|Rgb565|Generic8BitBus|Generic16BitBus)\.html$'
}
