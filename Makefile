# Needs only Python 3.11 or newer. Each target sets up its own environment in $(VENV).
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: run test lint docs benchmark wheel clean

run: $(VENV)/.run
	@$(BIN)/popsys $(ARGS)

test: $(VENV)/.test
	$(BIN)/pytest -n auto $(ARGS)

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The command reference, the tutorial's screens and the README's picture.
docs: $(VENV)/.test
	$(BIN)/python tests/manual/generate.py

benchmark: $(VENV)/.run
	$(BIN)/python benchmarks/speed.py $(ARGS)

wheel: $(BIN)/pip
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .

clean:
	rm -rf $(VENV) dist

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "POPSYS needs Python 3.11 or newer; name one with PYTHON=..."; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/pip
	@echo "Installing POPSYS and its libraries in $(VENV); this is done once."
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/.test $(VENV)/.lint: $(VENV)/.%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@ $(VENV)/.run
