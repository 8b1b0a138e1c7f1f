# SPDX-License-Identifier: GPL-2.0-only
# Overlays, the stnlcd tool, the Debian package and installation. Run from the project's root.

PACKAGING_OUT := $(or $(STNLCD_BUILD),build)
TOOL_SOURCES := $(wildcard scripts/tool/*.c)
# The virtual board reads these two lines too.
TOOL_PACKAGES := libexif-dev libjpeg-dev libnetpbm-dev libpng-dev libunistring-dev
TOOL_LIBRARIES := -lexif -ljpeg -lnetpbm -lpng -lunistring
TOOL_HEADERS := stdio.h libexif/exif-data.h jpeglib.h netpbm/pam.h png.h uninorm.h
PREFIX ?= /usr/local

.PHONY: overlays derived tool fonts deb install uninstall test-install

overlays: ## Build the Raspberry Pi and BeagleBone overlays in build/overlays/
	@command -v dtc >/dev/null && command -v cpp >/dev/null && test -x /usr/bin/python3 || \
		scripts/need-packages cpp device-tree-compiler python3
	PYTHONPATH=scripts /usr/bin/python3 -B -m overlays.build $(PACKAGING_OUT)/overlays

derived: ## Rewrite the generated files: wiring pictures, the tool's tables, the text glyphs
	@scripts/need-packages python3-yaml xfonts-base pcf2bdf
	PYTHONPATH=scripts /usr/bin/python3 -B -m overlays.derive .
	/usr/bin/python3 -B scripts/glyphs/draw.py drivers/text/dots.h
	/usr/bin/python3 -B scripts/glyphs/widths.py drivers/charset/widths.h
	/usr/bin/python3 -B scripts/glyphs/forms.py drivers/charset/forms.h

tool: $(PACKAGING_OUT)/stnlcd ## Build the stnlcd tool as build/stnlcd

$(PACKAGING_OUT)/stnlcd: $(TOOL_SOURCES) $(wildcard scripts/tool/*.h drivers/*/*.h)
	@$(CC) -E $(CPPFLAGS) $(TOOL_HEADERS:%=-include %) -x c /dev/null >/dev/null 2>&1 || \
		scripts/need-packages gcc libc6-dev $(TOOL_PACKAGES)
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(CPPFLAGS) -O2 -Wall -Wextra $(CFLAGS) \
		$(LDFLAGS) -o $@ $(TOOL_SOURCES) $(TOOL_LIBRARIES)

fonts: ## Build the console fonts in build/fonts/, where build/stnlcd finds them
	scripts/install/build-fonts $(PACKAGING_OUT)/fonts

deb: ## Build the DKMS package, with overlays, udev rules and the tool, in build/
	@scripts/install/build-deb $(PACKAGING_OUT)

install: ## Install what the package holds, from this clone (as root)
	@scripts/install/install "$(DESTDIR)" "$(PREFIX)"

uninstall: ## Remove all that `make install` installed (as root)
	@scripts/install/uninstall "$(DESTDIR)" "$(PREFIX)"

# Each file needs a root of its own, so each is best kept on one board.
test-install: test-setup ## Test the package, DKMS, udev and real clients (as root)
	@$(PYTHON) -m pytest -q -n 2 --dist loadfile scripts/tests --checked -m install $(TESTS)

include scripts/lcdproc/module.mk
