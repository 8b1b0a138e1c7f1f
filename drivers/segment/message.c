// SPDX-License-Identifier: GPL-2.0-only
/* The message on the digits, after the kernel's line displays. */

#include <linux/bitmap.h>
#include <linux/slab.h>

#include "segment.h"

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
	char text[STNLCD_MAX_MESSAGE + 1];
	struct stnlcd_place places[STNLCD_MAX_MESSAGE];
	unsigned int count;
	struct stnlcd_place laid[2 * STNLCD_MAX_MESSAGE + 1];
	unsigned int laid_count;
	unsigned int first;
};

/* stnlcd_lay_out() also needs one place more than there are digits. */
static_assert(STNLCD_MAX_DIGITS <= 2 * STNLCD_MAX_MESSAGE);

static int parse_message(struct stnlcd *lcd, struct stnlcd_message *message, const char *buf,
			 size_t len)
{
	int count;

	len = stnlcd_without_blank_lines(buf, len);
	if (len > STNLCD_MAX_MESSAGE)
		return stnlcd_refuse(lcd, -ERANGE, "message has %zu bytes; allowed: up to %d\n",
				     len, STNLCD_MAX_MESSAGE);

	count = stnlcd_read_places(buf, len, message->places);
	if (count < 0)
		return stnlcd_refuse(lcd, count,
				     "message is UTF-16 or holds a NUL; allowed: UTF-8 or Windows-1252\n");

	memcpy(message->text, buf, len);
	message->count = count;

	return 0;
}

static void lay_out_message(const struct stnlcd_segment *display, struct stnlcd_message *message)
{
	message->laid_count = stnlcd_lay_out(&display->digits, message->places, message->count,
					     display->settings.align == STNLCD_RIGHT,
					     message->laid);
}

static bool message_scrolls(const struct stnlcd_segment *display)
{
	return display->message && display->message->laid_count > display->digits.count;
}

static bool colons_blink(const struct stnlcd_segment *display)
{
	const struct stnlcd_message *message = display->message;
	unsigned int i;

	for (i = 0; message && display->settings.colon_blink_ms && i < message->laid_count; i++)
		if (message->laid[i].mark == ':' || message->laid[i].character == ':')
			return true;

	return false;
}

static struct stnlcd_place without_colon(struct stnlcd_place place)
{
	return (struct stnlcd_place){ place.character == ':' ? ' ' : place.character,
				      place.mark == ':' ? 0 : place.mark };
}

static void assign_segment(unsigned long *lit, u8 number, bool on)
{
	if (number != STNLCD_NO_SEGMENT)
		__assign_bit(number, lit, on);
}

static void draw_message(struct stnlcd_segment *display, unsigned long *lit)
{
	const struct stnlcd_message *message = display->message;
	unsigned int n, i;

	display->colons_dark &= colons_blink(display);

	for (n = 0; message && n < display->digits.count; n++) {
		unsigned int at = (message->first + n) % message->laid_count;
		struct stnlcd_place laid = message->laid[at];
		struct stnlcd_place place = display->colons_dark ? without_colon(laid) : laid;
		unsigned int strokes = stnlcd_font_strokes(display, place.character);
		const struct stnlcd_digit *digit = &display->digits.at[n];

		for (i = 0; i < display->stroke_count; i++)
			assign_segment(lit, digit->strokes[i], strokes & BIT(i));

		/* A seven-segment font may light the point by itself. */
		assign_segment(lit, digit->point,
			       !stnlcd_has_14_strokes(display) && strokes & BIT(7));
		assign_segment(lit, digit->colon, false);
		if (place.mark)
			assign_segment(lit, stnlcd_mark_segment(digit, place.mark), true);
	}
}

/* A timer that runs keeps its time, or a program that writes often would put it off. */
void stnlcd_message_follow(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	const struct stnlcd_segment_settings *settings = &display->settings;
	bool shown = stnlcd_is_shown(lcd);

	stnlcd_keep_time(&display->scroll,
			 shown && message_scrolls(display) ? settings->scroll_step_ms : 0);
	stnlcd_keep_time(&display->blink,
			 shown && colons_blink(display) ? settings->colon_blink_ms : 0);
}

static void message_scroll_work(struct work_struct *work)
{
	struct stnlcd_segment *display = container_of(work, struct stnlcd_segment, scroll.work);
	struct stnlcd *lcd = &display->lcd;

	mutex_lock(&lcd->lock);

	/* A new message that came while this step waited for the lock gets a whole step. */
	if (message_scrolls(display) && display->settings.scroll_step_ms &&
	    (display->message->first || !delayed_work_pending(&display->scroll))) {
		display->message->first++;
		display->message->first %= display->message->laid_count;
		draw_message(display, display->lit);
		stnlcd_update(lcd);
	}

	mutex_unlock(&lcd->lock);
}

static void colon_blink_work(struct work_struct *work)
{
	struct stnlcd_segment *display = container_of(work, struct stnlcd_segment, blink.work);

	mutex_lock(&display->lcd.lock);
	display->colons_dark = !display->colons_dark;
	draw_message(display, display->lit);
	stnlcd_update(&display->lcd);
	mutex_unlock(&display->lcd.lock);
}

int stnlcd_message_retime(struct stnlcd *lcd)
{
	mutex_lock(&lcd->lock);
	cancel_delayed_work(&to_stnlcd_segment(lcd)->scroll);
	stnlcd_message_follow(lcd);
	mutex_unlock(&lcd->lock);

	return 0;
}

/* Needs the lock. After an error the segments are as before. */
int stnlcd_segment_show(struct stnlcd_segment *display, const unsigned long *segments)
{
	DECLARE_BITMAP(before, STNLCD_SEGMENTS);
	int err;

	bitmap_copy(before, display->lit, STNLCD_SEGMENTS);
	bitmap_copy(display->lit, segments, STNLCD_SEGMENTS);
	err = stnlcd_sync(&display->lcd);
	if (err)
		bitmap_copy(display->lit, before, STNLCD_SEGMENTS);

	return err;
}

/* Leaves the segments as they are. Needs the lock. */
void stnlcd_message_drop(struct stnlcd_segment *display)
{
	kfree(display->message);
	display->message = NULL;
	stnlcd_message_follow(&display->lcd);
}

/* Needs the lock. */
int stnlcd_message_redraw(struct stnlcd_segment *display)
{
	DECLARE_BITMAP(wanted, STNLCD_SEGMENTS);

	bitmap_copy(wanted, display->lit, STNLCD_SEGMENTS);
	draw_message(display, wanted);

	return stnlcd_segment_show(display, wanted);
}

int stnlcd_message_realign(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	int err;

	mutex_lock(&lcd->lock);
	if (display->message)
		lay_out_message(display, display->message);
	err = stnlcd_message_redraw(display);
	mutex_unlock(&lcd->lock);

	return err;
}

int stnlcd_message_reblink(struct stnlcd *lcd)
{
	struct stnlcd_segment *display = to_stnlcd_segment(lcd);
	int err;

	mutex_lock(&lcd->lock);
	cancel_delayed_work(&display->blink);
	display->colons_dark = false;
	err = stnlcd_message_redraw(display);
	mutex_unlock(&lcd->lock);

	return err;
}

/* Needs the lock. */
const char *stnlcd_message_text(const struct stnlcd_segment *display)
{
	return display->message ? display->message->text : "";
}

/* Takes the lock. The same text again goes on where it has got to. */
int stnlcd_message_set(struct stnlcd_segment *display, const char *buf, size_t len)
{
	struct stnlcd_message *message = kzalloc(sizeof(*message), GFP_KERNEL);
	struct stnlcd *lcd = &display->lcd;
	int err;

	if (!message)
		return -ENOMEM;

	err = parse_message(lcd, message, buf, len);
	if (!err) {
		mutex_lock(&lcd->lock);
		lay_out_message(display, message);
		if (display->message && !strcmp(display->message->text, message->text))
			message->first = display->message->first;
		else
			cancel_delayed_work(&display->scroll);

		swap(display->message, message);
		err = stnlcd_message_redraw(display);
		if (err)
			swap(display->message, message);
		stnlcd_message_follow(lcd);
		mutex_unlock(&lcd->lock);
	}
	kfree(message);

	return err;
}

/* Runs after the display has stopped, when no step schedules another. */
static void end_message(void *data)
{
	struct stnlcd_segment *display = data;

	cancel_delayed_work_sync(&display->scroll);
	cancel_delayed_work_sync(&display->blink);
	kfree(display->message);
}

int stnlcd_message_init(struct stnlcd_segment *display)
{
	stnlcd_font_init(display);
	INIT_DELAYED_WORK(&display->scroll, message_scroll_work);
	INIT_DELAYED_WORK(&display->blink, colon_blink_work);

	return devm_add_action_or_reset(stnlcd_parent(&display->lcd), end_message, display);
}
