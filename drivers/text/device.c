// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/stnlcdN. A write is worked into the screen as a whole, and only the outcome
 * is sent. A reader gets the rows as they were at its first read.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../charset/decode.h"
#include "text.h"

#define CHUNK_SIZE	256

static dev_t first_devt;

/**
 * struct writer - an open file
 * @text: the display, which the file keeps in memory
 * @decoder: this file's unfinished character
 * @escape: this file's unfinished escape sequence
 * @modes: what it has set up
 * @rows: what it reads, or NULL
 * @rows_len: the length of @rows
 * @read_pos: how much of that it has read
 */
struct writer {
	struct stnlcd_text *text;
	struct stnlcd_decoder decoder;
	struct stnlcd_escape escape;
	struct stnlcd_modes modes;
	u8 *rows;
	size_t rows_len;
	loff_t read_pos;
};

static bool is_raw(const struct writer *writer)
{
	return writer->text->settings.charset == STNLCD_RAW;
}

static void apply_characters(struct writer *writer, const u32 *characters, unsigned int count)
{
	struct stnlcd_action action;
	unsigned int i;

	for (i = 0; i < count; i++) {
		stnlcd_escape_feed(&writer->escape, characters[i],
				   stnlcd_dialect_of(&writer->modes, is_raw(writer)), &action);
		stnlcd_text_apply(writer->text, &writer->modes, &action);
	}
}

static int apply_chunk(struct writer *writer, const u8 *bytes, size_t len)
{
	struct stnlcd *lcd = &writer->text->lcd;
	u32 characters[STNLCD_DECODE_MAX];
	size_t i;
	int count;

	if (stnlcd_is_gone(lcd))
		return -ENODEV;
	lcd->half_written = true;

	for (i = 0; i < len; i++) {
		if (is_raw(writer)) {
			count = stnlcd_decode_end(&writer->decoder, characters);
			characters[count++] = bytes[i];
		} else {
			count = stnlcd_decode(&writer->decoder, bytes[i], characters);
		}
		if (count < 0)
			return stnlcd_refuse(lcd, count,
					     "the text is UTF-16; allowed: UTF-8 or Windows-1252\n");

		apply_characters(writer, characters, count);
	}

	return 0;
}

/* Returns the bytes taken, or an error if there were none. User memory is read without the lock. */
static ssize_t apply_user_bytes(struct writer *writer, const char __user *buf, size_t count)
{
	struct stnlcd *lcd = &writer->text->lcd;
	u8 chunk[CHUNK_SIZE];
	size_t done, len;
	int err = 0;

	for (done = 0; done < count; done += len) {
		len = min(count - done, sizeof(chunk));

		if (fatal_signal_pending(current)) {
			err = -EINTR;
		} else if (copy_from_user(chunk, buf + done, len)) {
			err = -EFAULT;
		} else {
			mutex_lock(&lcd->lock);
			err = apply_chunk(writer, chunk, len);
			mutex_unlock(&lcd->lock);
		}
		if (err)
			break;

		cond_resched();
	}

	return done ?: err;
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct writer *writer = file->private_data;
	struct stnlcd_text *text = writer->text;
	ssize_t done;
	int err = 0;

	if (mutex_lock_interruptible(&text->lcd.write_lock))
		return -ERESTARTSYS;

	done = apply_user_bytes(writer, buf, count);

	mutex_lock(&text->lcd.lock);
	if (text->lcd.half_written)
		err = stnlcd_text_commit(text);
	mutex_unlock(&text->lcd.lock);

	mutex_unlock(&text->lcd.write_lock);

	return done > 0 && err ? err : done;
}

/* A user glyph reads as the code that prints it. */
static u32 character_in(const struct stnlcd_text *text, u32 cell)
{
	u8 code = cell & 0xff;

	if (!(cell & STNLCD_RAW_CODE))
		return cell;
	if (code < STNLCD_ROM_FIRST)
		return code % STNLCD_GLYPHS;

	return text->lettering.roms[text->settings.rom].chart[code - STNLCD_ROM_FIRST];
}

static int copy_rows(struct writer *writer)
{
	struct stnlcd_text *text = writer->text;
	const struct stnlcd_screen *screen = &text->screen;
	unsigned int row, column, length;
	u8 *end;

	if (stnlcd_is_gone(&text->lcd))
		return -ENODEV;

	stnlcd_text_fit_screen(text);
	end = kmalloc_array(screen->rows, stnlcd_row_room(screen) * STNLCD_UTF8_MAX + 1,
			    GFP_KERNEL);
	if (!end)
		return -ENOMEM;
	writer->rows = end;

	for (row = 0; row < screen->rows; row++) {
		length = stnlcd_row_length(screen, row);
		for (column = 0; column < length;) {
			u32 cell = stnlcd_take_character(screen->cells[row], &column, length);

			end += stnlcd_encode(character_in(text, cell), end);
		}
		*end++ = '\n';
	}
	writer->rows_len = end - writer->rows;

	return 0;
}

static ssize_t text_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct writer *writer = file->private_data;
	struct stnlcd_text *text = writer->text;
	ssize_t done = 0;

	if (mutex_lock_interruptible(&text->lcd.write_lock))
		return -ERESTARTSYS;

	if (!writer->rows) {
		mutex_lock(&text->lcd.lock);
		done = copy_rows(writer);
		mutex_unlock(&text->lcd.lock);
	}
	if (!done)
		done = simple_read_from_buffer(buf, count, &writer->read_pos, writer->rows,
					       writer->rows_len);

	mutex_unlock(&text->lcd.write_lock);

	return done;
}

static int text_open(struct inode *inode, struct file *file)
{
	struct writer *writer = kzalloc(sizeof(*writer), GFP_KERNEL);

	if (!writer)
		return -ENOMEM;

	writer->text = container_of(inode->i_cdev, struct stnlcd_text, cdev);
	stnlcd_modes_reset(&writer->modes);
	file->private_data = writer;

	return stream_open(inode, file);
}

static int text_release(struct inode *inode, struct file *file)
{
	struct writer *writer = file->private_data;
	struct stnlcd_text *text = writer->text;
	u32 characters[STNLCD_DECODE_MAX];
	unsigned int count = stnlcd_decode_end(&writer->decoder, characters);

	if (count) {
		mutex_lock(&text->lcd.write_lock);
		mutex_lock(&text->lcd.lock);
		if (!stnlcd_is_gone(&text->lcd)) {
			apply_characters(writer, characters, count);
			stnlcd_update(&text->lcd);
		}
		mutex_unlock(&text->lcd.lock);
		mutex_unlock(&text->lcd.write_lock);
	}

	kfree(writer->rows);
	kfree(writer);

	return 0;
}

static const struct file_operations text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.read = text_read,
	.write = text_write,
	.release = text_release,
};

static void delete_cdev(void *cdev)
{
	cdev_del(cdev);
}

int stnlcd_text_device_add(struct stnlcd_text *text)
{
	struct stnlcd *lcd = &text->lcd;
	int err;

	/* Built in, this module may have failed to start. */
	if (!first_devt)
		return -ENODEV;

	lcd->dev.devt = first_devt + lcd->id;
	cdev_init(&text->cdev, &text_fops);
	text->cdev.owner = THIS_MODULE;
	cdev_set_parent(&text->cdev, &lcd->dev.kobj);

	err = cdev_add(&text->cdev, lcd->dev.devt, 1);
	if (err)
		return err;

	return devm_add_action_or_reset(stnlcd_parent(lcd), delete_cdev, &text->cdev);
}

static int __init stnlcd_text_init(void)
{
	return alloc_chrdev_region(&first_devt, 0, STNLCD_MAX_DISPLAYS, "stnlcd");
}
subsys_initcall(stnlcd_text_init);

static void __exit stnlcd_text_exit(void)
{
	unregister_chrdev_region(first_devt, STNLCD_MAX_DISPLAYS);
}
module_exit(stnlcd_text_exit);
