name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - name: The tag names this version
        run: test "$(deno task --quiet graphloupe --version)" = "graphloupe ${GITHUB_REF_NAME#v}"
      - uses: actions/setup-python@v6
        with: { python-version: "3.13" }
      - run: python -m pip install setuptools wheel
      - name: Build each executable, and a wheel around it
        run: deno task wheel --all
      - uses: actions/upload-artifact@v7
        with: { name: dist, path: dist, if-no-files-found: error }

  smoke:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, file: graphloupe-linux-x64 }
          - { os: ubuntu-24.04-arm, file: graphloupe-linux-arm64 }
          - { os: macos-15-intel, file: graphloupe-macos-x64 }
          - { os: macos-latest, file: graphloupe-macos-arm64 }
          - { os: windows-latest, file: graphloupe-windows-x64.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - uses: actions/download-artifact@v8
        with: { name: dist, path: dist }
      - run: deno test -A --no-check system_tests/smoke_test.ts
        env:
          GRAPHLOUPE_BIN: dist/${{ matrix.file }}
          GRAPHLOUPE_SMOKE_NO_GPU: ${{ runner.os != 'Linux' && '1' || '' }}
      - uses: actions/setup-python@v6
        with: { python-version: "3.10" }
      - name: pip picks this platform's wheel, and it runs
        shell: bash
        working-directory: ${{ runner.temp }}
        run: |
          python -m pip install numpy pandas
          python -m pip install --no-index --find-links "$GITHUB_WORKSPACE/dist" graphloupe
          python "$GITHUB_WORKSPACE/system_tests/installed_package.py"
          test "$(graphloupe --version)" = "graphloupe ${GITHUB_REF_NAME#v}"
      # The shaders have never been through Metal's compiler or FXC, and --gpu falls back on the processor.
      - name: The same with the GPU (advisory)
        if: runner.os != 'Linux'
        continue-on-error: true
        timeout-minutes: 20
        run: deno test -A --no-check system_tests/smoke_test.ts
        env:
          GRAPHLOUPE_BIN: dist/${{ matrix.file }}

  release:
    needs: smoke
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: { name: dist, path: dist }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
