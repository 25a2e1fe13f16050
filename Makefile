# Short names for `python tasks.py TASK`, which sets up its own environment in $(VENV).
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV ?= .venv
TASKS = run test lowest lint translate setup docs benchmark wheel clean

.PHONY: $(TASKS)
.NOTPARALLEL:

$(TASKS):
	@test -n "$(PYTHON)" || { echo "POPSYS needs Python 3.11 or newer; name one with PYTHON=..."; exit 1; }
	@POPSYS_VENV="$(VENV)" $(PYTHON) tasks.py $@ $(if $(filter run test lowest benchmark,$@),$(ARGS))
