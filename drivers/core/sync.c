// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one path to the chip. Probe, drawing, settings, waking, resume, refresh
 * and recovery all come down to stnlcd_sync(), and differ only in how much of
 * the chip's state is known.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>

#include "stnlcd.h"

/* The wait before a retry doubles from the first to the last. */
#define FIRST_RETRY_MS		10U
#define LAST_RETRY_SHIFT	8U

/* After so many failures in a row, drawing no longer waits for the bus. */
#define DEAD_AFTER		3

/* Callers that can be told may still try a dead bus this often. */
#define DEAD_TRIES		10
#define DEAD_TRIES_INTERVAL	(5 * HZ)

/**
 * stnlcd_begin() - open the update, if it is not open yet
 * @lcd: the display
 */
void stnlcd_begin(struct stnlcd *lcd)
{
	if (lcd->updating)
		return;
	lcd->updating = true;

	if (stnlcd_is_stale(lcd)) {
		stnlcd_bus_recover(lcd->bus, lcd->state == STNLCD_JUST_RESET);
		lcd->state = STNLCD_STALE;
	}
	if (lcd->chip->begin)
		lcd->chip->begin(lcd);
}
EXPORT_SYMBOL_GPL(stnlcd_begin);

static int end_update(struct stnlcd *lcd)
{
	int err;

	if (!lcd->updating)
		return 0;
	lcd->updating = false;

	if (lcd->chip->end)
		lcd->chip->end(lcd);

	err = stnlcd_bus_flush(lcd->bus);
	lcd->state = err ? STNLCD_STALE : STNLCD_KNOWN;
	if (!err)
		lcd->updates++;

	return err;
}

static void wake_chip(struct stnlcd *lcd)
{
	stnlcd_begin(lcd);

	if (lcd->chip->wake && (stnlcd_is_stale(lcd) || !stnlcd_is_lit(lcd->power)))
		lcd->chip->wake(lcd);
}

/* A lost clock edge shifts every later byte, and no byte can undo that. */
static bool out_of_step(const struct stnlcd *lcd)
{
	return lcd->bus->wiring == STNLCD_SPI_3WIRE && lcd->bus->error;
}

static int power_down(struct stnlcd *lcd)
{
	int err;

	if (lcd->state == STNLCD_UNPOWERED)
		return 0;

	if (!out_of_step(lcd) || !lcd->supply.reset) {
		wake_chip(lcd);
		lcd->chip->set_power(lcd, STNLCD_OFF);
		err = end_update(lcd);
		if (err)
			return err;
	}

	stnlcd_supply_off(lcd);

	return 0;
}

static int power_cycle(struct stnlcd *lcd)
{
	int err = power_down(lcd);

	if (!err && lcd->supply.logic)
		msleep(STNLCD_DISCHARGE_MS);

	return err;
}

/* The glass is lit last, so that it never shows what RAM held before. */
static int send_changes(struct stnlcd *lcd, enum stnlcd_power mode)
{
	const struct stnlcd_chip *chip = lcd->chip;
	bool repower = stnlcd_is_stale(lcd) || mode != lcd->power;
	bool reconfigure = stnlcd_is_stale(lcd) || !bitmap_empty(lcd->unsent, STNLCD_MAX_SETTINGS);
	int err;

	if (!repower && !stnlcd_is_lit(mode))
		return 0;

	if (lcd->power == STNLCD_OFF && chip->start) {
		stnlcd_begin(lcd);
		chip->start(lcd);
	}
	if (repower || reconfigure) {
		wake_chip(lcd);
		if (chip->configure)
			chip->configure(lcd);
	}
	chip->surface->flush(lcd);
	if (repower)
		chip->set_power(lcd, mode);

	err = end_update(lcd);
	if (err)
		return err;

	lcd->power = mode;
	bitmap_zero(lcd->unsent, STNLCD_MAX_SETTINGS);

	return 0;
}

static enum stnlcd_power wanted_mode(const struct stnlcd *lcd)
{
	if (lcd->blanked || lcd->life == STNLCD_SUSPENDED)
		return STNLCD_OFF;

	return lcd->settings.power_mode;
}

static int reach_wanted(struct stnlcd *lcd)
{
	enum stnlcd_power mode = wanted_mode(lcd);
	int err;

	if (mode == STNLCD_OFF)
		return power_down(lcd);

	if (lcd->state != STNLCD_UNPOWERED && out_of_step(lcd) &&
	    (lcd->supply.reset || lcd->supply.logic)) {
		err = power_cycle(lcd);
		if (err)
			return err;
	}

	if (lcd->state == STNLCD_UNPOWERED) {
		err = stnlcd_supply_on(lcd);
		if (err)
			return err;
	}

	return send_changes(lcd, mode);
}

/**
 * stnlcd_keep_time() - keep a surface's timer running, without putting it off
 * @work: the timer
 * @ms: its period, or 0 to stop it
 */
void stnlcd_keep_time(struct delayed_work *work, unsigned int ms)
{
	if (ms)
		queue_delayed_work(stnlcd_workqueue, work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(work);
}
EXPORT_SYMBOL_GPL(stnlcd_keep_time);

static void forget_chip(struct stnlcd *lcd)
{
	if (lcd->state == STNLCD_KNOWN)
		lcd->state = STNLCD_STALE;
}

static int follow_glass(struct stnlcd *lcd)
{
	if (lcd->chip->surface->follow)
		lcd->chip->surface->follow(lcd);

	return stnlcd_backlight_sync(lcd, lcd->power == STNLCD_ON && wanted_mode(lcd) == STNLCD_ON);
}

static void note_failure(struct stnlcd *lcd, int err)
{
	unsigned int wait_ms = FIRST_RETRY_MS << min(lcd->failures, LAST_RETRY_SHIFT);

	if (!lcd->failures && lcd->life != STNLCD_PROBING)
		dev_err_ratelimited(stnlcd_parent(lcd), "update failed (%pe), retrying\n",
				    ERR_PTR(err));

	lcd->last_error = err;
	lcd->failures++;
	lcd->errors++;

	/* Not mod_delayed_work(): a client that keeps failing would put it off forever. */
	queue_delayed_work(stnlcd_workqueue, &lcd->retry, msecs_to_jiffies(wait_ms));
}

static void note_success(struct stnlcd *lcd)
{
	unsigned int interval_ms = lcd->settings.refresh_interval_ms;

	if (lcd->failures) {
		lcd->failures = 0;
		lcd->recoveries++;
		cancel_delayed_work(&lcd->retry);
	}

	if (interval_ms && stnlcd_is_lit(lcd->power))
		queue_delayed_work(stnlcd_workqueue, &lcd->refresh, msecs_to_jiffies(interval_ms));
}

static int conclude_update(struct stnlcd *lcd, int err)
{
	int light_err = follow_glass(lcd);

	if (light_err)
		forget_chip(lcd);
	err = err ?: light_err;
	if (err)
		note_failure(lcd, err);
	else
		note_success(lcd);

	return err;
}

/* Each try of a dead bus may cost a time-out, and lines in the controller's log. */
static int may_try_bus(struct stnlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (stnlcd_is_gone(lcd))
		return -ENODEV;
	if (lcd->failures >= DEAD_AFTER && !__ratelimit(&lcd->dead_tries))
		return lcd->last_error;

	return 0;
}

static int sync_unless_half_written(struct stnlcd *lcd)
{
	return lcd->half_written ? 0 : conclude_update(lcd, reach_wanted(lcd));
}

/**
 * stnlcd_sync() - make the chip what is wanted
 * @lcd: the display
 *
 * While the glass is dark, changes wait for it to be lit again. While a write is
 * half done, they wait for the update that ends it.
 *
 * Return: 0 or the error. After an error it is tried again until it works.
 */
int stnlcd_sync(struct stnlcd *lcd)
{
	int err = may_try_bus(lcd);

	if (err)
		return err;

	return sync_unless_half_written(lcd);
}
EXPORT_SYMBOL_GPL(stnlcd_sync);

/**
 * stnlcd_update() - stnlcd_sync() for a caller that cannot report an error
 * @lcd: the display
 *
 * A dead bus is left to the retries, so that it does not slow the caller.
 */
void stnlcd_update(struct stnlcd *lcd)
{
	if (lcd->failures < DEAD_AFTER)
		stnlcd_sync(lcd);
	else if (!stnlcd_is_gone(lcd) && !lcd->half_written)
		follow_glass(lcd);
}
EXPORT_SYMBOL_GPL(stnlcd_update);

/**
 * stnlcd_restart() - reset the chip, set it up and redraw it
 * @lcd: the display
 *
 * Return: as stnlcd_sync().
 */
int stnlcd_restart(struct stnlcd *lcd)
{
	int err;

	forget_chip(lcd);
	lcd->backlight.insist = true;

	err = may_try_bus(lcd);
	if (err)
		return err;

	err = power_cycle(lcd);
	if (!err)
		err = reach_wanted(lcd);

	return conclude_update(lcd, err);
}
EXPORT_SYMBOL_GPL(stnlcd_restart);

static void retry_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd, retry.work);

	mutex_lock(&lcd->lock);
	/* On a dead bus, the end of that write may not try it. */
	if (!stnlcd_is_gone(lcd) && lcd->half_written)
		stnlcd_keep_time(&lcd->retry, FIRST_RETRY_MS);
	else if (!stnlcd_is_gone(lcd))
		conclude_update(lcd, reach_wanted(lcd));
	mutex_unlock(&lcd->lock);
}

static void refresh_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd, refresh.work);

	mutex_lock(&lcd->lock);
	if (stnlcd_is_lit(lcd->power)) {
		forget_chip(lcd);
		stnlcd_update(lcd);
	}
	mutex_unlock(&lcd->lock);
}

void stnlcd_sync_init(struct stnlcd *lcd)
{
	lcd->life = STNLCD_PROBING;
	lcd->state = STNLCD_UNPOWERED;
	lcd->power = STNLCD_OFF;
	ratelimit_state_init(&lcd->dead_tries, DEAD_TRIES_INTERVAL, DEAD_TRIES);
	/* Or it would report what it has held back. */
	ratelimit_set_flags(&lcd->dead_tries, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&lcd->retry, retry_work);
	INIT_DELAYED_WORK(&lcd->refresh, refresh_work);
}

/* There is no later chance, and a dead bus must not hold up the system. */
static void force_power_down(struct stnlcd *lcd)
{
	if (power_down(lcd)) {
		lcd->errors++;
		power_down(lcd);
	}
	stnlcd_supply_off(lcd);
	follow_glass(lcd);
}

int stnlcd_set_suspended(struct stnlcd *lcd, bool suspended)
{
	int err = 0;

	mutex_lock(&lcd->lock);
	if (!stnlcd_is_gone(lcd))
		lcd->life = suspended ? STNLCD_SUSPENDED : STNLCD_RUNNING;
	if (suspended)
		force_power_down(lcd);
	else
		err = stnlcd_sync(lcd);
	mutex_unlock(&lcd->lock);

	return err;
}

static void end_life(struct stnlcd *lcd, bool keep_picture)
{
	mutex_lock(&lcd->lock);
	if (!stnlcd_is_gone(lcd) && keep_picture) {
		sync_unless_half_written(lcd);
		stnlcd_supply_keep(lcd);
	} else if (!stnlcd_is_gone(lcd)) {
		force_power_down(lcd);
	}
	lcd->life = STNLCD_GONE;
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&lcd->retry);
	cancel_delayed_work_sync(&lcd->refresh);
}

/* Powers the glass down for good, unless a shutdown has dealt with it. */
void stnlcd_stop(struct stnlcd *lcd)
{
	end_life(lcd, false);
}

/* The system is going down. A last message may have been drawn a moment ago. */
void stnlcd_shutdown(struct stnlcd *lcd)
{
	bool keep_picture = READ_ONCE(lcd->settings.shutdown_mode) == STNLCD_SHUTDOWN_KEEP;

	if (keep_picture && lcd->chip->surface->drain)
		lcd->chip->surface->drain(lcd);

	end_life(lcd, keep_picture);
}
