PYTHON ?= python3
BIN := .venv/bin

.PHONY: run quick test lint bench requirements

run: .venv/.app
	$(BIN)/randomness-lab serve $(ARGS)

quick: .venv/.dev
	$(BIN)/python -m pytest -n 2 -m "not slow" --ignore tests/browser $(ARGS)

test: .venv/.dev
	$(BIN)/python -m pytest -n 2 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/eslint --max-warnings 0 .

bench: .venv/.dev
	for name in benchmarks/speed_*.py; do $(BIN)/python -m benchmarks.$$(basename $$name .py) || exit 1; done

requirements: .venv/.dev
	$(BIN)/uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --no-annotate -q -o requirements.txt

.venv/.app: pyproject.toml requirements.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -r requirements.txt -e .
	touch $@

.venv/.dev: .venv/.app
	$(BIN)/python -m pip install -q -r requirements.txt -e ".[dev]"
	touch $@

# Only the JavaScript linter needs Node.js.
node_modules/.installed: package.json package-lock.json
	@command -v npm >/dev/null || { echo "make lint needs Node.js 20.19 or later, with npm."; exit 1; }
	npm ci --no-audit --no-fund
	touch $@
