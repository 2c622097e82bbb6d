# Builds the archive and the npm packages of each platform. A tag vVERSION releases them, which action.yml relies on.
name: packages
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  pack:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      # Temurin, unlike a Linux distribution's JDK, asks little of the system's libraries.
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - if: runner.os == 'Windows'
        run: choco install make --no-progress
      - run: make dist
      - id: packed
        run: echo "archive=../../$(echo dist/*.tar.gz)" >>"$GITHUB_OUTPUT"
      - name: Scan a package with the archive, and compare it with itself
        uses: ./
        with:
          archive: ${{ steps.packed.outputs.archive }}
          working-directory: packaging/library
          against: .
          scan-args: ""
      # The npm package for all platforms is taken from one of them.
      - if: matrix.os != 'ubuntu-22.04'
        run: rm dist/typequake-[0-9]*.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist
  release:
    needs: pack
    # A platform that failed keeps no other from being released.
    if: ${{ !cancelled() && github.ref_type == 'tag' }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --notes "See CHANGELOG.md."
        env:
          GH_TOKEN: ${{ github.token }}
