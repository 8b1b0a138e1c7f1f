// SPDX-License-Identifier: GPL-2.0-only
/* Why a module is not loaded: not built, no headers, or not asked for. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

static const char *running_release(void)
{
	static struct utsname system;

	if (uname(&system))
		die_errno("uname");
	return system.release;
}

/* From trixie on, a Pi 4 that is told to run a 32-bit kernel finds none, and does not boot. */
static void advise_on_32_bits(void)
{
	char release[VALUE_MAX];

	read_variable(OS_RELEASE, "VERSION_CODENAME", release);
	if (!strcmp(release, "bookworm") || !strcmp(release, "bullseye"))
		advise("use the 64-bit system or, up to the Pi 4, set arm_64bit=0 in config.txt");
	else
		advise("use the 64-bit system; after bookworm a Pi 4 or 5 has no 32-bit kernel");
}

static bool check_headers(const char *release)
{
	const char *pi_flavour = strstr(release, "-rpi-");
	bool pi_64bit = pi_flavour && (strstr(pi_flavour, "v8") || strstr(pi_flavour, "2712"));

	if (exists("/lib/modules/%s/build/include", release))
		return true;

	report("kernel %s has no headers, so the modules cannot be built for it", release);
	if (pi_64bit && sizeof(long) == 4) {
		detail("A 32-bit system has none for a 64-bit kernel.");
		advise_on_32_bits();
	} else if (pi_flavour) {
		advise("sudo apt install linux-headers%s", pi_flavour);
	} else {
		advise("sudo apt install linux-headers-%s", release);
		if (strstr(release, "-bone") || strstr(release, "-ti-"))
			detail("The bbb.io-headers package of your series follows upgrades.");
	}
	return false;
}

/* Each line of modules.dep starts with a module's path. */
static bool module_installed(const char *release, const char *module)
{
	char path[VALUE_MAX], name[VALUE_MAX];

	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", release);
	snprintf(name, sizeof(name), "?(*/)%s.ko*([^: ]):*", module);
	return has_line(path, name);
}

/* The core, "stnlcd", only has to be there; a chip's module has to be loaded. */
void check_module(const char *module)
{
	const char *release = running_release();

	if (module_installed(release, module) || exists("/sys/module/%s", module)) {
		if (!strcmp(module, "stnlcd"))
			return;
		report("module %s is installed but not loaded", module);
		advise("sudo modprobe %s; if that works, look for a blacklist in /etc/modprobe.d",
		       module);
		return;
	}
	report("module %s is not installed for kernel %s", module, release);
	advise("install stnlcd, or build it for this kernel: sudo dkms autoinstall");
	check_headers(release);
}

int cmd_headers(char **args)
{
	return check_headers(args[0] ?: running_release()) ? EXIT_SUCCESS : EXIT_FAILURE;
}
