# SPDX-License-Identifier: GPL-2.0-only
# Kbuild reads the file Kbuild, not this one. `make help` lists the targets.

KDIR ?= /lib/modules/$(shell uname -r)/build

PYTHON := PYTHONPATH=$(CURDIR)/scripts /usr/bin/python3 -B
# The runner adds the compiler and tools that the chosen kernel needs.
BOARD_PACKAGES := python3 python3-numpy python3-libfdt qemu-system-arm device-tree-compiler \
	kmod cpio debian-archive-keyring
DEMO_PACKAGES := $(BOARD_PACKAGES) python3-pil fonts-dejavu-core xfonts-base pcf2bdf bdf2psf
TEST_PACKAGES := $(DEMO_PACKAGES) python3-pytest python3-pytest-xdist python3-pyte gcc \
	libc6-dev git perl python3-yaml sparse dt-schema flake8 mypy shellcheck

.PHONY: modules clean demo shell test test-setup test-pins lint release-check help

modules: ## Build the modules for the running kernel, or for KDIR=...
	@test -f "$(KDIR)/Makefile" || { \
		echo "stnlcd: no kernel headers in $(KDIR)." >&2; \
		echo "Install linux-headers-$$(uname -r), or set KDIR. 'make demo' needs neither." >&2; \
		exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

clean: ## Remove all that was built, but keep the cache of kernels
	rm -rf build
	rm -f Module.symvers modules.order .*.cmd .*.o
	find drivers kunit -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name modules.order -o \
		-name Module.symvers \) -delete

demo: ## Boot the virtual board and write pictures of each glass to build/demo/
	@scripts/need-packages $(DEMO_PACKAGES)
	@$(PYTHON) -m workbench

# Only what the command line says counts, and it reaches the recipe through the environment.
given = $(if $(filter command line,$(origin $1)),"$$$1",'')

shell: ## Get a prompt on the virtual board; it takes CONFIG=, GLASS=, FOLDER= and PACKAGES=
	$(if $(dtoverlay)$(dtparam),$(error put the lines after CONFIG=, as in CONFIG='dtoverlay=...'))
	@scripts/need-packages $(DEMO_PACKAGES)
	@$(PYTHON) -m workbench --shell --config=$(call given,CONFIG) --folder=$(call given,FOLDER) \
		--packages=$(call given,PACKAGES) --glass=$(call given,GLASS)

test-setup: ## Install and build what the tests need, above all their kernel
	@scripts/need-packages $(TEST_PACKAGES)
	@$(PYTHON) -m board debug

test: test-setup ## Run lint, KUnit and the system tests; TESTS=... goes to pytest
	@$(PYTHON) -m pytest -q -n 2 --dist loadgroup scripts/tests --checked \
		-m 'not install and not gpio_errors' $(TESTS)

lint: test-setup ## Run only the static checks
	@$(PYTHON) -m pytest -q -n 2 scripts/tests/test_lint.py

RELEASE_CHECKS := test-pins

test-pins: ## Check all that is pinned of the releases; make test samples the table of drives
	@scripts/need-packages $(TEST_PACKAGES)
	@$(PYTHON) -m board bench
	@STNLCD_LONG=1 $(PYTHON) -m pytest -q -n 2 scripts/tests/released --kernel=bench -m 'not install'

release-check: ## Run what is too slow for CI: further kernels and builds, long tests, the benchmark
	@$(MAKE) --no-print-directory -k $(RELEASE_CHECKS)

help: ## List these targets
	@sed -n 's/^\([a-z0-9.-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | \
		awk -F '\t' '{ printf "make %-17s %s\n", $$1, $$2 }'

include $(sort $(wildcard scripts/*.mk))
