// SPDX-License-Identifier: GPL-2.0-only
/* A socket's files, as Documentation/virtual-board.md lists them. */
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "socket.h"

/* Holds the largest glass, and a whole RAM written out for "feed". */
#define FILE_SIZE	SZ_16K

/* Both hooks run under the socket's lock. */
struct socket_file_type {
	const char *name;
	void (*show)(struct board_socket *socket, struct seq_buf *out);
	int (*store)(struct board_socket *socket, char *text);
};

struct socket_file {
	struct board_socket *socket;
	const struct socket_file_type *type;
};

static void strap_show(struct board_socket *socket, struct seq_buf *out)
{
	seq_buf_printf(out, "%s\n", socket->run.strap);
}

/* Returns @size zeroed bytes of @out, or NULL with @out marked as overflowed. */
static u8 *reserve(struct seq_buf *out, size_t size)
{
	char *bytes;

	if (seq_buf_get_buf(out, &bytes) < size) {
		seq_buf_set_overflow(out);
		return NULL;
	}
	seq_buf_commit(out, size);
	return memset(bytes, 0, size);
}

static void glass_show(struct board_socket *socket, struct seq_buf *out)
{
	const struct chip_model *model = socket->chip.model;
	u8 *pixels = model ? reserve(out, model->width * model->height) : NULL;

	if (pixels && socket->run.lit)
		model->render(&socket->chip, pixels);
}

static void ram_show(struct board_socket *socket, struct seq_buf *out)
{
	const struct chip_model *model = socket->chip.model;
	const u8 *ram;
	size_t size;
	u8 *copy;

	if (!model || !model->ram || !socket_powered(socket))
		return;

	size = model->ram(&socket->chip, &ram);
	copy = reserve(out, size);
	if (copy)
		memcpy(copy, ram, size);
}

static int light_of(const struct board_socket *socket)
{
	if (socket->run.backpack.fitted && !socket_running(socket))
		return 0;
	return socket->backlight ?: pin_high(socket->chip.pins, PIN_BACKLIGHT);
}

static void registers_show(struct board_socket *socket, struct seq_buf *out)
{
	const struct chip_model *model = socket->chip.model;

	seq_buf_printf(out, "chip=%s\nglass_width=%u\nglass_height=%u\n",
		       model ? model->name : "none", model ? model->width : 0,
		       model ? model->height : 0);
	chip_print(out, "powered", socket_powered(socket));
	chip_print(out, "vci_on", socket->run.vci_on);
	chip_print(out, "in_reset", !pin_high(socket->chip.pins, PIN_RESET));
	chip_print(out, "lit", socket->run.lit);
	chip_print(out, "backlight", light_of(socket));
	chip_print(out, "over_rating_mv", socket->run.over_rating_mv);
	chip_print(out, "spi_mode", socket->run.spi_mode);
	chip_print(out, "spi_hz", socket->run.spi_hz);
	if (model)
		model->registers(&socket->chip, out);
}

static void counters_show(struct board_socket *socket, struct seq_buf *out)
{
	const struct socket_counters *count = &socket->run.count;

	socket_count_picture(socket);
	chip_print(out, "bytes", count->bytes);
	chip_print(out, "transfers", count->transfers);
	chip_print(out, "messages", count->messages);
	chip_print(out, "strobes", count->strobes);
	chip_print(out, "gpio_writes", count->gpio_writes);
	chip_print(out, "last_transfer_ns", count->last_transfer_ns);
	chip_print(out, "reads", count->reads);
	chip_print(out, "wire_ns", count->wire_ns);
	chip_print(out, "board_ns", count->board_ns);
	chip_print(out, "unchanged", socket->chip.unchanged);
	chip_print(out, "blinks", count->blinks);
	chip_print(out, "changes", count->changes);
	chip_print(out, "noise", count->noise);
	chip_print(out, "resets", count->resets);
	chip_print(out, "power_cuts", count->power_cuts);
	chip_print(out, "faults", count->faults);
}

static int counters_store(struct board_socket *socket, char *text)
{
	socket->run.steady_picture = socket->run.picture;
	memset(&socket->run.count, 0, sizeof(socket->run.count));
	socket->chip.unchanged = 0;
	return 0;
}

static void violations_show(struct board_socket *socket, struct seq_buf *out)
{
	socket_check_feeding(socket);
	seq_buf_printf(out, "%s", socket->run.violations);
}

static int violations_store(struct board_socket *socket, char *text)
{
	socket->run.violations[0] = '\0';
	socket->run.over_rating_mv = 0;
	return 0;
}

static int fault_store(struct board_socket *socket, char *text)
{
	static const char *const kinds[] = {
		[FAULT_NONE] = "none", [FAULT_BEFORE] = "before", [FAULT_HALF] = "half",
		[FAULT_AFTER] = "after", [FAULT_DEAD] = "dead", [FAULT_MISSED] = "missed",
		[FAULT_EXTRA] = "extra",
	};
	const char *word = next_word(&text) ?: "";
	const char *number = next_word(&text) ?: "";
	int kind = match_string(kinds, ARRAY_SIZE(kinds), word);
	struct socket_run *run = &socket->run;
	unsigned int nth;

	if (!strcmp(word, "brownout")) {
		socket_cold_start(socket);
		/* The host cannot know to wait for the chip's start-up. */
		socket->chip.now += NSEC_PER_SEC;
		socket->chip.upset = true;
	} else if (!strcmp(word, "unplug") || !strcmp(word, "plug")) {
		socket_set_plugged(socket, !strcmp(word, "plug"));
		socket->chip.upset = true;
	} else if (!strcmp(word, "stray")) {
		socket->chip.upset = true;
		parallel_stray_strobe(socket, socket->chip.pins);
	} else if (!strcmp(word, "supply")) {
		run->supply_fails = true;
	} else if (!strcmp(word, "shutdown")) {
		run->stalls_shutdown = true;
	} else if (kind == FAULT_NONE) {
		run->fault = FAULT_NONE;
		run->supply_fails = false;
		run->stalls_shutdown = false;
	} else if (kind > 0 && !kstrtouint(number, 10, &nth) && nth) {
		run->fault = kind;
		run->transfers_to_fault = nth;
	} else {
		return -EINVAL;
	}
	return 0;
}

static const struct socket_file_type file_types[] = {
	{ "strap", strap_show },
	{ "glass", glass_show },
	{ "ram", ram_show },
	{ "registers", registers_show },
	{ "counters", counters_show, counters_store },
	{ "violations", violations_show, violations_store },
	{ "fault", NULL, fault_store },
	{ "feed", NULL, socket_feed },
};

/* A new strap allocates, so it takes the lock itself. */
static bool is_strap(const struct socket_file_type *type)
{
	return type->show == strap_show;
}

static int file_show(struct seq_file *seq, void *unused)
{
	struct socket_file *file = seq->private;
	struct seq_buf out;
	char *bytes;
	size_t room;

	if (!file->type->show)
		return -EINVAL;

	room = seq_get_buf(seq, &bytes);
	seq_buf_init(&out, bytes, room);
	socket_lock(file->socket);
	file->type->show(file->socket, &out);
	socket_unlock(file->socket);
	seq_commit(seq, seq_buf_has_overflowed(&out) ? -1 : seq_buf_used(&out));
	return 0;
}

static int file_open(struct inode *inode, struct file *filp)
{
	return single_open_size(filp, file_show, inode->i_private, FILE_SIZE);
}

static ssize_t file_write(struct file *filp, const char __user *from, size_t size, loff_t *pos)
{
	struct socket_file *file = file_inode(filp)->i_private;
	int ret = -EINVAL;
	char *text;

	if (size > FILE_SIZE)
		return -E2BIG;

	text = memdup_user_nul(from, size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	if (is_strap(file->type)) {
		ret = socket_strap(file->socket, strim(text));
	} else if (file->type->store) {
		socket_lock(file->socket);
		ret = file->type->store(file->socket, text);
		socket_unlock(file->socket);
	}
	kfree(text);
	return ret ?: size;
}

static const struct file_operations file_ops = {
	.owner = THIS_MODULE,
	.open = file_open,
	.read = seq_read,
	.write = file_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int socket_add_debugfs(struct board_socket *socket, struct dentry *root)
{
	struct socket_file *files;
	struct dentry *folder;
	unsigned int i;

	files = devm_kcalloc(socket->dev, ARRAY_SIZE(file_types), sizeof(*files), GFP_KERNEL);
	if (!files)
		return -ENOMEM;

	folder = debugfs_create_dir(socket->dev->of_node->full_name, root);
	for (i = 0; i < ARRAY_SIZE(file_types); i++) {
		const struct socket_file_type *type = &file_types[i];
		umode_t mode = (type->show ? 0400 : 0) | (type->store || is_strap(type) ? 0200 : 0);

		files[i] = (struct socket_file){ socket, type };
		debugfs_create_file(type->name, mode, folder, &files[i], &file_ops);
	}
	return devm_add_action_or_reset(socket->dev, remove_folder, folder);
}
