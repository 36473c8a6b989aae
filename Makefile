PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint requirements.lock --editable

.PHONY: lab test notebooks figures book bench lock

lab: .venv/has-reader  ## open your copies of the notebooks, in facreloc-notebooks/
	$(BIN)/facreloc lab

test: .venv/has-test  ## lint, types, tests, browser tests, and every notebook against its outputs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest
	$(BIN)/pytest --nbval --nbval-current-env notebooks

notebooks: .venv/has-test  ## run the notebooks in place, and tidy them
	$(BIN)/ruff format notebooks
	$(BIN)/python scripts/run_notebooks.py

figures: .venv/has-reader  ## draw figures/
	$(BIN)/python scripts/draw_figures.py

book: .venv/has-book  ## build the static site in build/book
	rm -rf build/source build/book
	mkdir -p build/source
	cp -R notebooks docs docs/book/* build/source
	$(BIN)/sphinx-build --quiet --fail-on-warning --doctree-dir build/source/.doctrees build/source build/book
	@echo "Open build/book/index.html"

bench: .venv/has-bench  ## measure speed and memory beside the peers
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
