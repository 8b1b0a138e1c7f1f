/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STNLCD_TOOL_H
#define STNLCD_TOOL_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>
#include <sys/types.h>

#include "options.h"

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof((a)[0]))
#define __attr(x)		__attribute__((x))
#define __printf(a, b)		__attr(format(printf, a, b))
#define CLASS_DIR		"/sys/class/stnlcd"
#define TREE			"/sys/firmware/devicetree/base"
#define OS_RELEASE		"/etc/os-release"
#define VALUE_MAX		512
#define EXIT_USAGE		2
#define COMMONS			4
#define SEGMENTS		(32 * COMMONS)

/* files.c: paths are given as to printf(). */
__printf(1, 2) bool exists(const char *fmt, ...);
__printf(2, 3) size_t find(glob_t *found, const char *fmt, ...);
__printf(3, 4) ssize_t read_bytes(void *buf, size_t size, const char *fmt, ...);
__printf(2, 3) bool read_line(char buf[VALUE_MAX], const char *fmt, ...);
__printf(2, 3) int write_text(const char *text, const char *fmt, ...);
__printf(1, 2) int open_device(const char *fmt, ...);
int parse_number(const char *text, int min, int max);
int parse_switch(const char *text);
bool starts_with(const char *text, const char *start);
void read_variable(const char *path, const char *key, char value[VALUE_MAX]);
__printf(2, 3) void append(char text[VALUE_MAX], const char *fmt, ...);
const char *last_part(const char *path);
void *allocate(size_t count, size_t size);
__printf(1, 2) noreturn void die_errno(const char *fmt, ...);

/* spelling.c: start with { .word = ... }, offer each candidate, and read the nearest. */
struct spelling {
	const char *word;
	char nearest[VALUE_MAX];	/* empty while none has come near */
	size_t distance;
};

void spelling_offer(struct spelling *spelling, const char *candidate);

/* keyboard.c */
enum key {
	KEY_ENTER = '\n',
	KEY_NONE = -1,	/* the time is up */
	KEY_UP = -2,
	KEY_DOWN = -3,
	KEY_LEFT = -4,
	KEY_RIGHT = -5,
	KEY_BACK = -6,
	KEY_QUIT = -7,
	KEY_OTHER = -8,
};

void catch_signals(void);
bool was_interrupted(void);
bool await_input(int timeout_ms);
int next_byte(int timeout_ms);
bool keyboard_take(void);
int read_key(int timeout_ms);

/* display.c */
struct display {
	char name[32];		/* stnlcd0 */
	char chip[VALUE_MAX];
	char module[VALUE_MAX];	/* the first compatible */
	char label[VALUE_MAX];
	char device[64];	/* spi0.0 */
	int card;		/* /dev/dri/cardN, or -1 */
	int fb;			/* /dev/fbN, or -1 */
	bool text;		/* /dev/stnlcdN exists */
};

size_t displays_all(struct display **displays);
struct display display_choose(const char *name);
bool display_has(const struct display *d, const char *attr);
mode_t display_access(const struct display *d, const char *attr);
bool display_get(const struct display *d, const char *attr, char value[VALUE_MAX]);
int display_number(const struct display *d, const char *attr);
const char *display_node(const struct display *d);
int display_property(const struct display *d, const char *property, int otherwise);
int display_vendor_property(const struct display *d, const char *name);
bool display_has_property(const struct display *d, const char *name);
bool display_has_seg(const struct display *d, int seg);
bool display_is_starved(const struct display *d);
int display_set(const struct display *d, const char *attr, const char *value);
int display_set_number(const struct display *d, const char *attr, int value);
const char *display_refusal(const struct display *d);
void display_change(const struct display *d, const char *attr, const char *value);

/* backlight.c */
bool backlight_folder(const struct display *d, char folder[VALUE_MAX]);
int backlight_number(const struct display *d, const char *attr);
int backlight_parse(const struct display *d, const char *brightness);
int backlight_set(const struct display *d, int brightness);

/* picture.c: a command borrows one display, and gives it back once. */
void picture_wake(const struct display *d);
void picture_refuse_if_taken(const struct display *d);
void picture_lend(const struct display *d);
void picture_take(const struct display *d);
void picture_set(const struct display *d, const char *attr, const char *value);
bool picture_give_back(const struct display *d);

/* paint.c: for a display with a framebuffer. */
#define BLACK	0x00
#define WHITE	0xff

struct size {
	int width, height;
};

struct size paint_size(const struct display *d);
int paint_levels(const struct display *d);
void paint(const struct display *d, int (*gray_at)(int x, int y, const void *data),
	   const void *data);

/* card.c */
bool is_in_letter_f(int x, int y);
int card_gray(int x, int y, struct size size);
void card_draw(const struct display *d);

/* tree.c: a node is its folder under TREE. */
struct chip {
	const char *compatible;
	const char *module;	/* of the kernel */
	const char *vendor;	/* the prefix of its properties */
};

extern const char version[];

const struct chip *node_chip(const char *node);
const struct chip *chip_called(const char *name);
bool names_a_driver(const char *text);
bool node_enabled(const char *node);
bool node_is_at(const char *node, const char *link);
void visit_display_nodes(const char *node, void (*visit)(const char *node, void *data), void *data);

/* console.c: a framebuffer goes by its number. All exit if they fail. */
void console_show(int number, int vt, const char *font_name);
void console_remove(int number);
bool console_is_on(int number);
int console_find(int number, char font_name[VALUE_MAX]);
int console_chosen(int number, char font_name[VALUE_MAX]);

/* save.c */
void display_save(const struct display *d);

/* Their arguments end in NULL. The first is the display, if they take one, or NULL for any. */
int cmd_list(char **args);
int cmd_show(char **args);
int cmd_clear(char **args);
int cmd_get(char **args);
int cmd_set(char **args);
int cmd_card(char **args);
int cmd_console(char **args);
int cmd_tune(char **args);
int cmd_setup(char **args);
int cmd_map(char **args);
int cmd_save(char **args);
int cmd_restore(char **args);
int cmd_halt(char **args);
int cmd_doctor(char **args);
int cmd_headers(char **args);

#endif
