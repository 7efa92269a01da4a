PYTHON ?= $(shell python3.11 -c '' 2>/dev/null && echo python3.11 || echo python3)
CONDA ?= $(firstword $(foreach tool,micromamba mamba conda,$(shell command -v $(tool))) conda)
BIN := .venv/bin
WORKFLOW := Snakefile workflow

.PHONY: all install conda test lint lint-code lint-workflow check bench slurm-test lock clean

all: .venv/installed
	@$(BIN)/toppleone replicate

install: .venv/installed

# The stamp is written last, so an interrupted install starts again.
.venv/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q src
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.lock
	$(BIN)/python -m pip install --quiet --requirement requirements-dev.lock
	touch $@

conda: .conda/installed
	@.conda/bin/toppleone replicate

.conda/installed: environment.yml pyproject.toml
	rm -rf .conda
	$(CONDA) env create --quiet --yes --prefix "$(CURDIR)/.conda" --file environment.yml
	.conda/bin/python -m pip install --quiet --no-deps --editable .
	touch $@

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --dist loadfile

lint: lint-code lint-workflow

lint-code: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

lint-workflow: .venv/installed-dev
	$(BIN)/snakefmt --check $(WORKFLOW)
	$(BIN)/snakemake --lint

check: all
	$(BIN)/toppleone check

bench: .venv/installed
	$(BIN)/python benchmarks/fits.py
	$(BIN)/python benchmarks/pipeline.py

slurm-test: .venv/installed-dev
	PATH="$(CURDIR)/$(BIN):$$PATH" tests/cluster/slurm.sh

# Needs uv. The lock files name versions only, so they work with any index.
LOCK := uv pip compile --quiet --no-header --no-annotate --python-version 3.11 --upgrade pyproject.toml
lock:
	$(LOCK) --group build --output-file requirements.lock
	$(LOCK) --group dev --extra slurm --constraint requirements.lock --output-file requirements-dev.lock

clean:
	rm -rf .snakemake
	find results -mindepth 1 -maxdepth 1 ! -name README.md -exec rm -rf {} +
