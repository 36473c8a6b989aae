PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest --quiet --numprocesses auto
INSTALL := $(BIN)/python -m pip install --quiet --constraint requirements.lock --editable

.PHONY: lab lint quick test test-slow test-all proofs notebooks figures book serve test-book bench lock

lab: .venv/has-reader  ## open your copies of the notebooks, in facreloc-notebooks/
	$(BIN)/facreloc lab

lint: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

quick: lint  ## lint, and the tests that need no browser and are not marked slow
	$(PYTEST) --dist worksteal --ignore tests/browser -m "not slow"

test: quick  ## the same, and every notebook against its stored outputs
	$(PYTEST) --dist loadfile --nbval --nbval-current-env notebooks

test-all:  ## every check: make test, make proofs and make test-slow
	$(MAKE) test
	$(MAKE) proofs
	$(MAKE) test-slow

test-slow: .venv/has-test  ## the tests marked slow, and the tests in JupyterLab and in the book
	$(PYTEST) --dist worksteal --ignore tests/browser -m slow
	$(BIN)/pytest --numprocesses 2 --dist worksteal tests/browser
	$(MAKE) test-book

proofs: .venv/has-test  ## check lean/, and run its definitions against the package; needs Lean
	cd lean && ./with-lean ./check
	lean/with-lean $(BIN)/pytest --quiet tests/lean

notebooks: .venv/has-test  ## run the notebooks in place, and prepare them for committing
	$(BIN)/ruff format notebooks
	$(BIN)/python scripts/run_notebooks.py

figures: .venv/has-reader  ## draw figures/
	$(BIN)/python scripts/draw_figures.py

book: .venv/has-book  ## build the static site in build/book; OFFLINE=1 downloads only from the package index
	$(BIN)/python -m book $(if $(filter-out 0,$(OFFLINE)),--offline)
	@echo "The book is in build/book. To read it: make serve"

serve:  ## serve the book on this machine, and build it first if there is none
	@test -f build/book/lite/index.html || $(MAKE) book
	@echo "Open http://127.0.0.1:$(PORT)/ (Ctrl-C stops the server)"
	@$(PYTHON) -m http.server --bind 127.0.0.1 --directory build/book $(PORT)

test-book: .venv/has-test  ## build the book, and test its boards and notebooks in browsers
	$(MAKE) book OFFLINE=1
	$(BIN)/pytest --numprocesses 2 --dist worksteal tests/book

bench: .venv/has-bench  ## measure speed and memory against other libraries
	$(MAKE) book OFFLINE=1
	$(BIN)/python -m benchmarks

lock:  ## needs uv; LOCK=--upgrade takes the newest versions
	uv pip compile pyproject.toml $(LOCK) --quiet --universal --all-extras --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" --output-file requirements.lock

.venv/created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "facreloc needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	touch $@

.venv/has-reader: .venv/created pyproject.toml requirements.lock
	@echo "Installing into .venv; the first time takes a few minutes."
	$(INSTALL) .
	touch $@

.venv/has-%: .venv/created pyproject.toml requirements.lock
	@echo "Installing the $* tools into .venv; the first time takes a few minutes."
	$(INSTALL) ".[$*]"
	touch $@
