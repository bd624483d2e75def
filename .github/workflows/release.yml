# Builds the archives for a version tag. This workflow has not run yet.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, platform: windows-x86_64, program: vtcalc.exe, flags: -C target-feature=+crt-static }
          - { os: macos-latest, platform: macos-arm64, program: vtcalc }
          - { os: ubuntu-22.04, platform: linux-x86_64, program: vtcalc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo build --locked --release
        env:
          RUSTFLAGS: ${{ matrix.flags }}
      - run: scripts/try-installed "$PWD/target/release/${{ matrix.program }}"
      - run: scripts/archive ${{ matrix.platform }} target/release/${{ matrix.program }}
      - uses: actions/upload-artifact@v4
        with:
          name: vtcalc-${{ matrix.platform }}
          path: dist/*
