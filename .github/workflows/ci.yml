name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  CARGO_INCREMENTAL: 0

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # Pinned, because lints, flash and what the optimiser can prove vary by version.
        rust: [pinned]
        stages: [lint test docs, features install-check, no-panic avr, compatibility, firmware captures, cookbook, bench]
        include:
          - rust: stable
            stages: test
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # for the released commits
      - id: rust
        run: |
          version=${{ matrix.rust }}
          [ "$version" != pinned ] || version=$(sed -n 's/^PINNED_RUST=//p' scripts/bench)
          rustup toolchain install "$version" --profile minimal
          rustup default "$version"
          echo "version=$(rustc --version | cut -d ' ' -f 2)" >>"$GITHUB_OUTPUT"
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cargo/registry
            target
            benches/target
          key: ${{ matrix.stages }} ${{ steps.rust.outputs.version }} ${{ hashFiles('**/Cargo.lock') }}
          restore-keys: ${{ matrix.stages }} ${{ steps.rust.outputs.version }}
      - run: bash .ci/run ${{ matrix.stages }}

  rust-version:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          cargo "+$version" build --locked --workspace --all-features
