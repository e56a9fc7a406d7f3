PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: build demo test test-sage lint bench clean

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# The kernels are compiled once, in place, and the installation points at them.
$(VENV)/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q "setuptools>=77" "Cython>=3.1"
	$(BIN)/pip install -q --no-build-isolation -e .
	touch $@

$(VENV)/.dev $(VENV)/.sage: $(VENV)/.%: $(VENV)/.base
	$(BIN)/pip install -q --no-build-isolation -e ".[$*]"
	touch $@

# A stale extension would hide an edited kernel, so every target rebuilds what changed.
build: $(VENV)/.base
	$(BIN)/python setup.py -q build_ext --inplace

demo: build
	$(BIN)/conauto aut examples/petersen.g6

test: $(VENV)/.dev build
	$(BIN)/pytest -q -m "not sage"

test-sage: $(VENV)/.dev $(VENV)/.sage build
	$(BIN)/pytest -q -m sage

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.dev build
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf build
	find conauto_alg -name '*.so' -delete
