PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
# A process for each core. A file stays in one process, so that its tests can share a catalogue.
PYTEST := $(BIN)/python -m pytest --numprocesses=logical --maxprocesses=4 --dist=loadfile

.PHONY: demo test test-fast test-cluster lint bench messages

# What searching by meaning needs is installed meanwhile. The catalogue takes it up when it is there.
demo: .venv/installed
	@$(MAKE) .venv/installed-model >.venv/model.log 2>&1 &
	PRESSMARK_HOME="$${PRESSMARK_HOME:-$(CURDIR)/.pressmark}" exec $(BIN)/python manage.py demo --port $(PORT)

test: .venv/installed-test
	$(PYTEST)

# The tests that need no Solr, browser or real records.
test-fast: .venv/installed-test
	$(PYTEST) -m "not slow"

# The loading and facet tests again, on a two-node SolrCloud and PostgreSQL.
test-cluster: .venv/installed-test
	$(BIN)/python -m tests.cluster

lint: .venv/installed-test .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

bench: .venv/installed-test
	$(BIN)/python -m tests.benchmarks $(if $(RECORDS),--records $(RECORDS)) $(if $(MARC),--marc "$(MARC)") \
		$(if $(BESIDE),--beside $(BESIDE)) $(if $(MEANING),--meaning)

# Extracts what patrons read into the Spanish catalogue, and compiles it. Needs GNU gettext.
messages: .venv/installed-test
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python -m tests.messages

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Pressmark needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	@echo "Installing Pressmark into .venv…"
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

# Only the extra's packages, since Pressmark itself is running by then.
.venv/installed-model: pyproject.toml
	$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("$<", "rb"))["project"]["optional-dependencies"]["meaning"], sep="\n")' \
		| $(BIN)/pip install --quiet --disable-pip-version-check --requirement /dev/stdin
	@touch $@

.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
