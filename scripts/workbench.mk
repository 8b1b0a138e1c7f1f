# SPDX-License-Identifier: GPL-2.0-only
# The long form of the tests of `stnlcd setup`. The Makefile includes this.

.PHONY: test-every-glass

RELEASE_CHECKS += test-every-glass

test-every-glass: ## Have a scripted user set up every known module and 50 unknown ones
	@scripts/need-packages $(TEST_PACKAGES)
	@$(PYTHON) -m board bench
	@STNLCD_LONG=1 $(PYTHON) -m pytest -q -n 2 scripts/tests/tool/test_setup.py --kernel=bench
