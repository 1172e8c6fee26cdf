# Builds the wheels, the source archive and the commands. A tag such as v0.2.0 also drafts a release that holds them.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # The extension module needs each system's own C compiler. pyproject.toml has cibuildwheel's settings.
  extension-wheels:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: pypa/cibuildwheel@v3.2.0
      - uses: actions/upload-artifact@v4
        with:
          name: extension-${{ matrix.runner }}
          path: wheelhouse/*.whl

  # Go alone builds the rest, for every system.
  portable:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: make test
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(.venv/bin/python -c 'import resdom; print(resdom.__version__)')"
      - run: make worker-wheels commands
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: dist/*

  try-worker-wheels:
    needs: portable
    strategy:
      matrix:
        include:
          - { runner: windows-2025, python: "3.11" }
          - { runner: windows-11-arm, python: "3.13" }
          - { runner: ubuntu-24.04, python: "3.14t" }
          - { runner: macos-15, python: "3.14t" }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/download-artifact@v5
        with:
          name: portable
          path: dist
      - run: python -m pip install networkx
      - run: python -m pip install --no-index --only-binary resdom --find-links dist resdom
      - run: python tests/installed.py

  try-musl:
    needs: portable
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
        with:
          name: portable
          path: dist
      - run: >
          docker run --volume "$PWD:/resdom" --workdir /resdom python:3.13-alpine sh -c
          'pip install networkx dist/*musllinux*x86_64.whl && python tests/installed.py'

  draft:
    if: github.ref_type == 'tag'
    needs: [extension-wheels, try-worker-wheels, try-musl]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY" --notes "See CHANGELOG.md."
        env:
          GH_TOKEN: ${{ github.token }}
