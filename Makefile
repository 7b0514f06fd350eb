PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
SNAKEMAKE = .venv/bin/snakemake --cores all
PIN = uv pip compile pyproject.toml --universal --python-version 3.11 --fork-strategy fewest \
	--no-header --no-annotate --quiet

.PHONY: reproduce replication quick notebooks report test lint benchmark benchmark-study reference pins

reproduce: .venv/ready  # everything, ending in paper/paper.pdf
	$(SNAKEMAKE)

replication: .venv/ready  # the paper's tables and figures and the ledger, without the extension
	$(SNAKEMAKE) replication

quick: .venv/ready  # every rule on a small config, into results/quick
	$(SNAKEMAKE) --configfile config/quick.yaml

notebooks: .venv/ready
	.venv/bin/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) workflow/notebooks

report: reproduce
	$(SNAKEMAKE) --report report.html

test: lint
	.venv/bin/pytest --numprocesses 2 --dist loadfile

lint: .venv/ready
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	.venv/bin/snakefmt --check Snakefile workflow/rules
	.venv/bin/snakemake --lint

benchmark: .venv-benchmark/ready  # rewrites the tables of docs/performance.md
	TQDM_DISABLE=1 .venv-benchmark/bin/python -m benchmarks

benchmark-study: .venv/ready  # times a fresh clone, which it leaves in results/clone
	rm -rf results/clone
	.venv/bin/python -m benchmarks.study results/clone

reference: .venv/ready  # after a deliberate change to an algorithm or a random stream
	$(SNAKEMAKE) results/runs.csv
	cp results/runs.csv data/reference-runs.csv
	$(SNAKEMAKE)

pins:  # needs uv
	$(PIN) --extra notebooks --extra slurm --extra test --output-file requirements.txt
	$(PIN) --extra benchmark --output-file benchmarks/requirements.txt

.venv/ready: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("Needs Python 3.11 or later: make PYTHON=..." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --requirement requirements.txt --editable .
	touch $@

# The peers' own pins clash with the study's, so they get an environment of their own.
.venv-benchmark/ready: benchmarks/requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv-benchmark
	.venv-benchmark/bin/python -m pip install --quiet --requirement $< --editable '.[benchmark]'
	touch $@
