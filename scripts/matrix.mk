# SPDX-License-Identifier: GPL-2.0-only
# The supported kernels and configurations. Run from the project's root.

# The slowest comes first.
MATRIX_KERNELS := matrix-backports matrix-6.1-armhf matrix-6.12
MATRIX_TESTS := matrix

.PHONY: matrix matrix-setup matrix-fetch matrix-in-tree matrix-no-drm matrix-6.18 $(MATRIX_KERNELS)

# Linux 6.18 is no part of matrix, since the mirror may drop that kernel any day.
RELEASE_CHECKS += matrix-in-tree matrix-no-drm matrix-6.18

# Two at a time, since QEMU uses one core.
matrix: ## Build and test on Linux 6.1 (32-bit), 6.12 and the newest backport
	@$(MAKE) --no-print-directory -k -j2 $(MATRIX_KERNELS)

matrix-setup: ## Install what the matrix targets need
	@scripts/need-packages $(DEMO_PACKAGES) python3-pytest python3-pyte

matrix-fetch: matrix-setup ## Fetch the kernels of matrix, and look for a newer backport
	@$(PYTHON) scripts/matrix/fetch.py $(MATRIX_KERNELS:matrix-%=debian-%)

matrix-6.1-armhf: matrix-fetch ## Build and test on Linux 6.1 for 32-bit ARM, as on a BeagleBone
matrix-6.12: matrix-fetch ## Build and test on Debian's Linux 6.12
matrix-backports: matrix-fetch ## Build and test on the newest kernel in Debian's backports
matrix-6.18: matrix-setup ## Build and test on Linux 6.18, the version in Raspberry Pi OS

matrix-backports matrix-6.18: MATRIX_TESTS += or gpio_errors

# Each board is built before pytest starts, which would hide the progress.
$(MATRIX_KERNELS) matrix-6.18: matrix-%:
	@echo "stnlcd: testing on debian-$*"
	@$(PYTHON) -m board debian-$*
	@$(PYTHON) -m pytest -q scripts/tests --kernel debian-$* --checked -m '$(MATRIX_TESTS)'

matrix-no-drm: matrix-setup ## Test text and segment displays on a kernel without DRM
	@echo "stnlcd: testing on a kernel without DRM"
	@$(PYTHON) -m board no-drm
	@$(PYTHON) -m pytest -q $(addprefix scripts/tests/,text segment core/test_modules.py) \
		--kernel=no-drm --checked -m 'not drm and not install' -k 'not hd44780'

matrix-in-tree: matrix-setup ## Build inside the kernel tree, in several configurations
	@echo "stnlcd: building inside the kernel tree"
	@$(PYTHON) -m pytest -q --capture=no scripts/matrix
