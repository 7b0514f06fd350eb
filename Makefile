PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: reproduce quick test lint pins

reproduce: .venv/ready  ## The whole study
	snakemake --cores all

test: lint  ## Linters, then the tests
	pytest -n 2

lint: .venv/ready
	ruff check
	ruff format --check
	mypy

.venv/ready: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --requirement requirements.txt --editable .
	touch $@

pins:  ## Pin anew what pyproject.toml asks for (needs uv)
	uv pip compile pyproject.toml --extra notebooks --extra slurm --extra test --output-file requirements.txt \
		--universal --python-version 3.11 --fork-strategy fewest --no-header --no-annotate --quiet
