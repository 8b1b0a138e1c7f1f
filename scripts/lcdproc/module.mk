# SPDX-License-Identifier: GPL-2.0-only
# The driver that LCDd loads. It takes what it needs from the tool's files.

LCDPROC_MODULE := $(PACKAGING_OUT)/lcdproc/stnlcd.so
LCDPROC_SOURCES := $(wildcard scripts/lcdproc/*.c) $(addprefix scripts/tool/,display.c files.c font.c)

tool: $(LCDPROC_MODULE)

# Debian 12 has the kernel's DRM headers only in libdrm-dev. The library is not used.
$(LCDPROC_MODULE): $(LCDPROC_SOURCES) $(wildcard scripts/lcdproc/*.h scripts/tool/*.h)
	@$(CC) -E -I/usr/include/libdrm -include stdio.h -include drm.h -x c /dev/null \
		>/dev/null 2>&1 || scripts/need-packages gcc libc6-dev libdrm-dev
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I/usr/include/libdrm $(CPPFLAGS) -O2 -Wall \
		-Wextra $(CFLAGS) -shared -fPIC -fvisibility=hidden -ffunction-sections \
		-Wl,--gc-sections,-z,defs $(LDFLAGS) -o $@ $(LCDPROC_SOURCES)
