# SPDX-License-Identifier: GPL-2.0-only
# What stands in for a Raspberry Pi. The Makefile includes this.

.PHONY: test-pi matrix-16k matrix-armv6
RELEASE_CHECKS += matrix-16k matrix-armv6

# Without --checked, so that the modules of `make demo` serve.
test-pi: matrix-setup ## Boot QEMU's Raspberry Pi 3 with our overlays, and judge the glass
	@$(PYTHON) -m pi
	@timeout --foreground 900 env $(PYTHON) -m pytest -q scripts/pi/test_pi.py \
		--kernel debian-6.12 $(TESTS)

matrix-16k: matrix-setup ## Test the framebuffer on a kernel with 16 KiB pages, as on a Pi 5
	@$(PYTHON) -m board debian-6.12-16k
	@$(PYTHON) -m pytest -q scripts/tests/drm --kernel debian-6.12-16k --checked -m matrix $(TESTS)

matrix-armv6: matrix-setup ## Build the modules for ARMv6, as on a Pi Zero
	@$(PYTHON) -m pytest -q --capture=no scripts/pi/test_armv6.py
