/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_DOCTOR_H
#define STNLCD_DOCTOR_H

#include <stdio.h>

#include "stnlcd.h"

#define PLATFORM	"/sys/bus/platform/devices"

/* doctor.c: the doctor reports a problem, may add details, and advises a cure. */
__printf(3, 4) void say(bool is_problem, const char *heading, const char *fmt, ...);

#define report(...)	say(true, "problem:", __VA_ARGS__)
#define detail(...)	say(false, "", __VA_ARGS__)
#define advise(...)	say(false, "   cure:", __VA_ARGS__)
#define note(...)	say(false, "note:", __VA_ARGS__)

void check_saved(const struct display *d);
void check_module(const char *module);
void check_probe(const char *device, const char *compatible);
void check_warnings(const char *name);

/* doctor_boot.c */
struct boot_file {
	const char *path;
	FILE *file;
	char *line;
	size_t size;
	unsigned int number;
};

char *next_line(struct boot_file *f);
bool has_line(const char *path, const char *pattern);
char *after(char *line, const char *prefix);
const char *find_config_txt(void);
void check_uenv_txt(void);

/* doctor_config.c */
void check_config_txt(const char *path);

/* doctor_overlay.c: @where is "file:line". An overlay is open until the next begins. */
void offer_overlays(struct spelling *spelling);
bool overlay_begin(const char *where, const char *name);
bool overlay_knows(const char *text);
void overlay_parameters(const char *where, const char *list, bool on_own_line);
long overlay_value(const char *name, long otherwise);
void overlay_end(void);
void quote_lines_for(const char *chip);
const char *i2c_addresses_of(const char *chip);

/* doctor_claims.c: all claims are judged together, after the last line. */
#define UNWIRED		(-1)

struct claimant {
	char where[VALUE_MAX], name[VALUE_MAX];
	bool is_ours;
};

void claim_pin(const struct claimant *by, const char *role, long pin);
void claim_spi(const struct claimant *by, int bus, int select);
void claim_i2c(const struct claimant *by, int bus);
void claim_address(const struct claimant *by, long address, int bus);
void claim_other(const struct claimant *by, const char *role, const char *format, long number);
bool spi_has_select(int bus, int select);
void stock_overlay_begin(const char *where, const char *name);
void stock_parameter(const char *where, const char *text);
void stock_setting(const char *where, const char *line);
void check_claims(void);

/* doctor_wiring.c */
struct wiring {
	struct claimant by;
	const char *bus_name;	/* the parameter that chose it, or NULL */
	int bus, select;
};

void choose_bus(struct wiring *wiring, const char *where, const char *name);
void check_wiring(const struct wiring *wiring);
bool notice_debian_overlay(const char *name);
void check_debian_overlay(void);

/* doctor_pinmux.c */
void check_pinmux(const char *node, const char *name);
bool is_soft_spi(const char *node);

/* doctor_rivals.c */
bool check_rivals(const char *node, const char *name);
void note_kernels_display(void);

/* doctor_pi.c */
const char *board_model(void);
int model_passes(const char *filter);

/* doctor_report.c */
void print_report(const char *config);
void print_node(const char *node);
void print_questions(void);

/* doctor_probe.c: the kernel's log. The text that next_record() returns is overwritten. */
int open_log(void);
const char *next_record(int log, int *level);

#endif
