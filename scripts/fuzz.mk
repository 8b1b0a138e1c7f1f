# SPDX-License-Identifier: GPL-2.0-only
# Long fuzzing runs. Run from the project's root.

FUZZ_SECONDS ?= 300

.PHONY: fuzz fuzz-parsers fuzz-system fuzz-faults

fuzz: fuzz-parsers fuzz-faults fuzz-system ## Fuzz at length; the parsers for FUZZ_SECONDS (300)

fuzz-parsers: ## Fuzz the text parsers and the reader of vendors' code, for FUZZ_SECONDS each
	@scripts/fuzz/run guided $(or $(STNLCD_BUILD),build)/fuzz $(FUZZ_SECONDS)
	@scripts/fuzz/run guided $(or $(STNLCD_BUILD),build)/fuzz-vendor $(FUZZ_SECONDS) vendor

LONG_PYTEST = STNLCD_LONG=1 $(PYTHON) -m pytest -q -n 2

# The models are the judges here, and the plain kernel is ten times as fast.
fuzz-faults: ## Run the fault tests on every case, not on a sample
	@scripts/need-packages $(TEST_PACKAGES)
	@$(PYTHON) -m board bench
	@$(LONG_PYTEST) scripts/tests/core/test_faults.py --kernel=bench

fuzz-system: test-setup ## Run the long form of the other seeded system tests
	@$(LONG_PYTEST) $(patsubst %,scripts/tests/core/test_%.py,power lifecycle load fuzz timers) \
		scripts/tests/bus/test_controllers.py scripts/tests/graphic/test_drive.py \
		scripts/tests/graphic/test_st7565.py scripts/tests/tool/test_line.py \
		$(patsubst %,scripts/tests/text/test_%.py,hd44780 terminal full_screen)
