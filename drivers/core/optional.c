// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display may have to start without a module that it could use, as in an
 * initramfs. It then names the module in its events, so that udev loads it once
 * the real root is there, and gains the missing part while it runs.
 */

#include <linux/async.h>
#include <linux/devm-helpers.h>
#include <linux/kmod.h>
#include <linux/module.h>

#include "stnlcd.h"

#define LOOK_AGAIN_MS	20

int stnlcd_optional_uevent(const struct stnlcd *lcd, struct kobj_uevent_env *env)
{
	const struct stnlcd_part *part = READ_ONCE(lcd->optional.awaited);

	return part ? add_uevent_var(env, "MODALIAS=%s", part->module) : 0;
}

/* No device may be added during a suspend, hence this queue. */
static void look_for_module(struct stnlcd_optional *optional, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &optional->arrival, msecs_to_jiffies(ms));
}

static int add_late_part(struct stnlcd *lcd, const struct stnlcd_part *part)
{
	int err;

	err = part->create(lcd);
	if (err)
		return err;

	/* What comes last is released first, so the display must end before that. */
	err = devm_add_action(stnlcd_parent(lcd), stnlcd_retire, lcd);
	if (err)
		return err;

	mutex_lock(&lcd->lock);
	lcd->optional.present = true;
	stnlcd_update(lcd);
	mutex_unlock(&lcd->lock);

	return part->publish(lcd);
}

static void arrival_work(struct work_struct *work)
{
	struct stnlcd *lcd = container_of(work, struct stnlcd, optional.arrival.work);
	struct device *dev = stnlcd_parent(lcd);
	int err = -ENOPKG;

	/* A probe or an unbind holds it, and either may wait for this work. */
	if (!device_trylock(dev)) {
		look_for_module(&lcd->optional, LOOK_AGAIN_MS);
		return;
	}

	if (lcd->optional.awaited && !stnlcd_is_gone(lcd))
		err = add_late_part(lcd, lcd->optional.awaited);
	if (err && err != -ENOPKG)
		dev_warn(dev, "cannot use %s (%pe); unbind and bind the display\n",
			 lcd->optional.awaited->module, ERR_PTR(err));
	if (err != -ENOPKG)
		WRITE_ONCE(lcd->optional.awaited, NULL);

	device_unlock(dev);
}

static int module_changed(struct notifier_block *notifier, unsigned long state, void *module)
{
	struct stnlcd_optional *optional = container_of(notifier, struct stnlcd_optional, notifier);

	if (state == MODULE_STATE_LIVE && READ_ONCE(optional->awaited))
		look_for_module(optional, 0);

	return NOTIFY_OK;
}

static void unregister_notifier(void *notifier)
{
	unregister_module_notifier(notifier);
}

static int await_module(struct stnlcd *lcd, const struct stnlcd_part *part)
{
	struct stnlcd_optional *optional = &lcd->optional;
	struct device *dev = stnlcd_parent(lcd);
	int err;

	err = devm_delayed_work_autocancel(dev, &optional->arrival, arrival_work);
	if (err)
		return err;

	optional->awaited = part;
	optional->notifier.notifier_call = module_changed;
	err = register_module_notifier(&optional->notifier);
	if (err)
		return err;

	/* It may have come before anyone listened. */
	look_for_module(optional, 0);

	return devm_add_action_or_reset(dev, unregister_notifier, &optional->notifier);
}

/**
 * stnlcd_optional_request() - create a part of a display, now or when its module arrives
 * @lcd: the display, during its probe
 * @part: the part; if it is present afterwards, the caller publishes it
 *
 * Return: 0 or an error. A missing module is none.
 */
int stnlcd_optional_request(struct stnlcd *lcd, const struct stnlcd_part *part)
{
	int err = part->create(lcd);

	/* Under a controller's asynchronous probe, waiting for a module could deadlock. */
	if (err == -ENOPKG && current_is_async())
		return -EPROBE_DEFER;
	if (err == -ENOPKG && !request_module("%s", part->module))
		err = part->create(lcd);
	if (err == -ENOPKG)
		return await_module(lcd, part);

	lcd->optional.present = !err;

	return err;
}
EXPORT_SYMBOL_GPL(stnlcd_optional_request);
