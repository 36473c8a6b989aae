name: test

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13", "3.15"] # 3.15 has no OR-Tools
        include:
          - python: "3.13"
            proofs: true # Lean is large, and the proofs do not depend on Python's version
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the released notebooks are in the history
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - uses: mamba-org/setup-micromamba@v3 # `make proofs` installs Lean with it
        if: matrix.proofs
      - name: Take the newest dependencies (weekly)
        if: github.event_name == 'schedule'
        run: pip install uv && make lock LOCK=--upgrade figures
      - name: The tests, the notebooks with nbval, the book, the wheel, and in one job the proofs
        run: bash .ci/run ${{ !matrix.proofs && '--without-proofs' || '' }}

  lowest:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: The tests, on the lowest stated versions
        run: pip install uv && bash .ci/check-lowest

  colab:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: The notebooks, on the versions that Google Colab has installed
        run: bash .ci/check-colab
