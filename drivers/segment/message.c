// SPDX-License-Identifier: GPL-2.0-only
/* The message on the digits, after the kernel's line displays. */

#include <linux/bitmap.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../charset/decode.h"
#include "../charset/letters.h"
#include "segment.h"

#define MAX_MESSAGE	256

#define POINT		BIT(7)
#define DEGREE_SIGN	0x00b0
#define DEGREE_SEGMENTS	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))

/**
 * struct stnlcd_message - a message
 * @text: as it was written
 * @places: one for each digit that it fills
 * @places.character: ASCII, or the degree sign
 * @places.point: a full stop followed it
 * @count: of @places
 * @first: the place on the leftmost digit
 */
struct stnlcd_message {
	char text[MAX_MESSAGE + 1];
	struct {
		u8 character;
		bool point;
	} places[MAX_MESSAGE];
	unsigned int count;
	unsigned int first;
};

static const SEG7_DEFAULT_MAP(default_font);

static void add_character(struct stnlcd_message *message, u32 character)
{
	unsigned int count = message->count;

	if (stnlcd_takes_no_cell(character))
		return;

	if (character == '.' && count && !message->places[count - 1].point) {
		message->places[count - 1].point = true;
		return;
	}

	while (character > 0x7f && character != DEGREE_SIGN)
		character = stnlcd_simplify(character) ?: ' ';

	message->places[count].point = character == '.';
	message->places[count].character = character == '.' ? ' ' : character;
	message->count++;
}

static int parse(struct stnlcd *lcd, struct stnlcd_message *message, const char *buf, size_t len)
{
	struct stnlcd_decoder decoder = { };
	u32 characters[STNLCD_DECODE_MAX];
	int i, count;
	size_t at;

	if (len && !buf[len - 1])
		len--;
	if (len && buf[len - 1] == '\n')
		len--;
	if (len && buf[len - 1] == '\r')
		len--;

	if (len > MAX_MESSAGE)
		return stnlcd_refuse(lcd, -ERANGE, "message has %zu bytes; allowed: up to %d\n",
				     len, MAX_MESSAGE);
	memcpy(message->text, buf, len);

	for (at = 0; at <= len; at++) {
		count = at < len ? stnlcd_decode(&decoder, buf[at], characters) :
				   stnlcd_decode_end(&decoder, characters);
		if (count < 0 || (at < len && !buf[at]))
			return stnlcd_refuse(lcd, -EINVAL,
					     "message is UTF-16 or holds a NUL; allowed: UTF-8 or Latin-1\n");

		for (i = 0; i < count; i++)
			add_character(message, characters[i]);
	}

	return 0;
}

static bool scrolls(const struct stnlcd_segment *display)
{
	return display->message && display->message->count > display->digit_count;
}

static u8 segments_of(struct stnlcd_segment *display, unsigned int digit)
{
	const struct stnlcd_message *message = display->message;
	unsigned int place = message->first + digit;
	u8 character, segments;

	if (scrolls(display))
		place %= message->count;
	if (place >= message->count)
		return 0;

	character = message->places[place].character;
	segments = character == DEGREE_SIGN ? DEGREE_SEGMENTS :
					      map_to_seg7(&display->font, character);

	return segments | (message->places[place].point ? POINT : 0);
}

static void draw(struct stnlcd_segment *display, unsigned long *lit)
{
	unsigned int digit, i;

	for (digit = 0; display->message && digit < display->digit_count; digit++) {
		const u8 *numbers = display->digits[digit];
		u8 segments = segments_of(display, digit);

		for (i = 0; i < STNLCD_DIGIT_SEGMENTS; i++)
			if (numbers[i] != STNLCD_NO_SEGMENT)
				__assign_bit(numbers[i], lit, segments & BIT(i));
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
		display->message->first = (display->message->first + 1) % display->message->count;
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

static int redraw(struct stnlcd_segment *display)
{
	DECLARE_BITMAP(wanted, STNLCD_SEGMENTS);

	bitmap_copy(wanted, display->lit, STNLCD_SEGMENTS);
	draw(display, wanted);

	return stnlcd_segment_show(display, wanted);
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
		swap(display->message, message);
		err = redraw(display);
		if (err)
			swap(display->message, message);
		schedule_step(display);
		mutex_unlock(&display->lcd.lock);
	}
	kfree(message);

	return err ?: count;
}

struct device_attribute stnlcd_message_attr = __ATTR_RW(message);

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));

	mutex_lock(&display->lcd.lock);
	memcpy(buf, &display->font, sizeof(display->font));
	mutex_unlock(&display->lcd.lock);

	return sizeof(display->font);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct stnlcd_segment *display = to_stnlcd_segment(to_stnlcd(dev));
	struct seg7_conversion_map before;
	int err;

	if (count != sizeof(before))
		return stnlcd_refuse(&display->lcd, -EINVAL,
				     "map_seg7 has %zu bytes; allowed: %zu\n",
				     count, sizeof(before));

	mutex_lock(&display->lcd.lock);
	before = display->font;
	memcpy(&display->font, buf, sizeof(display->font));
	err = redraw(display);
	if (err)
		display->font = before;
	mutex_unlock(&display->lcd.lock);

	return err ?: count;
}

struct device_attribute stnlcd_font_attr = __ATTR_RW(map_seg7);

/* Runs after the display has stopped, when no step schedules another. */
static void end_message(void *data)
{
	struct stnlcd_segment *display = data;

	cancel_delayed_work_sync(&display->scroll);
	kfree(display->message);
}

int stnlcd_message_init(struct stnlcd_segment *display)
{
	display->font = default_font;
	INIT_DELAYED_WORK(&display->scroll, step);

	return devm_add_action_or_reset(stnlcd_parent(&display->lcd), end_message, display);
}
