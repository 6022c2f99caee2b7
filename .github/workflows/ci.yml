name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        stages: [lint test docs, features install-check, no-panic avr compatibility, firmware captures, cookbook, bench]
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # for the release's commit
      # Pinned, because lints, flash and what the optimiser can prove vary by version.
      - run: |
          version=$(sed -n 's/^PINNED_RUST=//p' scripts/bench)
          rustup toolchain install "$version" --profile minimal && rustup default "$version"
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
