// SPDX-License-Identifier: GPL-2.0-only
/* The message on the digits, after the kernel's line displays. */

#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../charset/cluster.h"
#include "../charset/decode.h"
#include "../charset/letters.h"
#include "segment.h"

#define MAX_MESSAGE	256

/**
 * struct stnlcd_message - a message
 * @text: as it was written, but for blank lines at its end
 * @places: its characters with their marks
 * @count: of @places
 * @laid: the same, one for each digit that it fills
 * @laid_count: of @laid
 * @first: the one on the leftmost digit
 */
struct stnlcd_message {
	char text[MAX_MESSAGE + 1];
	struct stnlcd_place places[MAX_MESSAGE];
	unsigned int count;
	struct stnlcd_place laid[2 * MAX_MESSAGE];
	unsigned int laid_count;
	unsigned int first;
};

static bool is_line_end(u32 character)
{
	return character == '\n' || character == '\r';
}

static void add_character(struct stnlcd_message *message, u32 character)
{
	struct stnlcd_place *next = &message->places[message->count];
	unsigned int count = message->count;

	/* Line ends part the lines by one blank. */
	if (is_line_end(character) && (!count || is_line_end(next[-1].character)))
		return;

	while (character > 0x7f && character != STNLCD_DEGREE)
		character = stnlcd_simplify(character) ?: ' ';

	/* Only now is it known that a comma stood between two figures. */
	if (isdigit(character) && count >= 2 && next[-1].character == ',' && !next[-1].mark &&
	    isdigit(next[-2].character) && !next[-2].mark) {
		next[-2].mark = '.';
		next[-1].character = character;
		return;
	}

	if (character != '.' && character != ':')
		message->places[message->count++] = (struct stnlcd_place){ character };
	else if (count && !next[-1].mark)
		next[-1].mark = character;
	else
		message->places[message->count++] = (struct stnlcd_place){ ' ', character };
}

/* Blanks at the end of the last line that has anything on it are meant. */
static size_t without_blank_lines(const char *buf, size_t len)
{
	size_t end = len;

	if (len && !buf[len - 1])
		end = --len;

	for (; len && (is_line_end(buf[len - 1]) || buf[len - 1] == ' ' || buf[len - 1] == '\t');
	     len--)
		if (is_line_end(buf[len - 1]))
			end = len - 1;

	return end;
}

static int parse(struct stnlcd *lcd, struct stnlcd_message *message, const char *buf, size_t len)
{
	struct stnlcd_decoder decoder = { };
	struct stnlcd_cluster cluster = { };
	u32 characters[STNLCD_DECODE_MAX];
	int i, count;
	size_t at;

	len = without_blank_lines(buf, len);
	if (len > MAX_MESSAGE)
		return stnlcd_refuse(lcd, -ERANGE, "message has %zu bytes; allowed: up to %d\n",
				     len, MAX_MESSAGE);
	memcpy(message->text, buf, len);

	for (at = 0; at <= len; at++) {
		count = at < len ? stnlcd_decode(&decoder, buf[at], characters) :
				   stnlcd_decode_end(&decoder, characters);
		if (count < 0 || (at < len && !buf[at]))
			return stnlcd_refuse(lcd, -EINVAL,
					     "message is UTF-16 or holds a NUL; allowed: UTF-8 or Windows-1252\n");

		for (i = 0; i < count; i++)
			if (!stnlcd_joins(&cluster, characters[i]))
				add_character(message, characters[i]);
	}

	return 0;
}

static void lay_out(const struct stnlcd_segment *display, struct stnlcd_message *message)
{
	message->laid_count = stnlcd_lay_out(&display->digits, message->places, message->count,
					     display->settings.align == STNLCD_RIGHT,
					     message->laid);
}

static bool scrolls(const struct stnlcd_segment *display)
{
	return display->message && display->message->laid_count > display->digits.count;
}

static void assign(unsigned long *lit, u8 number, bool on)
{
	if (number != STNLCD_NO_SEGMENT)
		__assign_bit(number, lit, on);
}

static void draw(struct stnlcd_segment *display, unsigned long *lit)
{
	const struct stnlcd_message *message = display->message;
	unsigned int n, i;

	for (n = 0; message && n < display->digits.count; n++) {
		unsigned int index = (message->first + n) % message->laid_count;
		struct stnlcd_place place = message->laid[index];
		unsigned int strokes = stnlcd_font_strokes(display, place.character);
		const struct stnlcd_digit *digit = &display->digits.at[n];

		for (i = 0; i < display->stroke_count; i++)
			assign(lit, digit->strokes[i], strokes & BIT(i));

		/* A seven-segment font may light the point by itself. */
		assign(lit, digit->point, !stnlcd_has_14_strokes(display) && strokes & BIT(7));
		assign(lit, digit->colon, false);
		if (place.mark)
			assign(lit, stnlcd_mark_segment(digit, place.mark), true);
	}
}

static void schedule_step(struct stnlcd_segment *display)
{
	unsigned int step_ms = display->settings.scroll_step_ms;

	if (scrolls(display) && step_ms && !stnlcd_is_gone(&display->lcd))
		mod_delayed_work(stnlcd_workqueue, &display->scroll, msecs_to_jiffies(step_ms));
	else
		cancel_delayed_work(&display->scroll);
}

static void step(struct work_struct *work)
{
	struct stnlcd_segment *display = container_of(work, struct stnlcd_segment, scroll.work);
	struct stnlcd *lcd = &display->lcd;

	mutex_lock(&lcd->lock);

	/* Pending means that a new message came while this step waited for the lock. */
	if (scrolls(display) && display->settings.scroll_step_ms &&
	    !delayed_work_pending(&display->scroll)) {
		display->message->first++;
		display->message->first %= display->message->laid_count;
		draw(display, display->lit);
		stnlcd_update(lcd);
		schedule_step(display);
	}

	mutex_unlock(&lcd->lock);
}

int stnlcd_message_retime(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	schedule_step(to_stnlcd_segment(lcd));
	mutex_unlock(&lcd->lock);

	return 0;
}

/* Leaves the segments as they are. Needs the lock. */
void stnlcd_message_drop(struct stnlcd_segment *display)
{
	kfree(display->message);
	display->message = NULL;
	schedule_step(display);
}

/* Needs the lock. */
int stnlcd_message_redraw(struct stnlcd_segment *display)
{
	DECLARE_BITMAP(wanted, STNLCD_SEGMENTS);

	bitmap_copy(wanted, display->lit, STNLCD_SEGMENTS);
	draw(display, wanted);

	return stnlcd_segment_show(display, wanted);
}

int stnlcd_message_realign(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	int err;

	mutex_lock(&lcd->lock);
	if (display->message)
		lay_out(display, display->message);
	err = stnlcd_message_redraw(display);
	mutex_unlock(&lcd->lock);

	return err;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	int len;

	mutex_lock(&display->lcd.lock);
	len = sysfs_emit(buf, "%s\n", display->message ? display->message->text : "");
	mutex_unlock(&display->lcd.lock);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	struct stnlcd_message *message;
	int err;

	message = kzalloc(sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	err = parse(&display->lcd, message, buf, count);
	if (!err) {
		mutex_lock(&display->lcd.lock);
		lay_out(display, message);
		swap(display->message, message);
		err = stnlcd_message_redraw(display);
		if (err)
			swap(display->message, message);
		schedule_step(display);
		mutex_unlock(&display->lcd.lock);
	}
	kfree(message);

	return err ?: count;
}

struct device_attribute stnlcd_message_attr = __ATTR_RW(message);

/* Runs after the display has stopped, when no step schedules another. */
static void end_message(void *data)
{
	struct stnlcd_segment *display = data;

	cancel_delayed_work_sync(&display->scroll);
	kfree(display->message);
}

int stnlcd_message_init(struct stnlcd_segment *display)
{
	stnlcd_font_init(display);
	INIT_DELAYED_WORK(&display->scroll, step);

	return devm_add_action_or_reset(stnlcd_parent(&display->lcd), end_message, display);
}
