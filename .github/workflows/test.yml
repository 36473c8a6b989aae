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
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the released notebooks are in the history
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - uses: mamba-org/setup-micromamba@v2 # `make proofs` installs Lean with it
      - name: Take the newest dependencies (weekly)
        if: github.event_name == 'schedule'
        run: pip install uv && make lock LOCK=--upgrade figures
      - name: The tests, the proofs, the book in three browsers, and the wheel
        run: bash .ci/run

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
