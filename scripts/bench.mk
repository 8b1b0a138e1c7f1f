# SPDX-License-Identifier: GPL-2.0-only
# The benchmark. The Makefile includes this.

.PHONY: bench

RELEASE_CHECKS += bench

bench: ## Measure bus time and instructions beside the kernel's drivers; PARTS=... for some
	@scripts/need-packages $(DEMO_PACKAGES)
	@$(PYTHON) -m bench $(PARTS)
