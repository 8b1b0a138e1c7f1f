// SPDX-License-Identifier: GPL-2.0-only
/* A display's backlight. One that several displays share is lit while any of them needs it. */

#include <linux/backlight.h>
#include <linux/list.h>

#include "../compat/backlight.h"
#include "stnlcd.h"

/* Covers the list and each member's @lit; taken after a display's lock. */
static DEFINE_MUTEX(users_lock);
static LIST_HEAD(users);

static void remove_backlight_user(void *data)
{
	struct stnlcd_backlight *backlight = data;

	/* A last message still needs the light when another display shuts down later. */
	if (container_of(backlight, struct stnlcd, backlight)->kept)
		return;

	mutex_lock(&users_lock);
	list_del(&backlight->node);
	mutex_unlock(&users_lock);

	stnlcd_backlight_ignore_blanking(backlight->device, false);
}

int stnlcd_backlight_init(struct stnlcd *lcd)
{
	struct stnlcd_backlight *backlight = &lcd->backlight;
	struct device *dev = stnlcd_parent(lcd);
	struct backlight_device *named = devm_of_find_backlight(dev);

	if (IS_ERR(named))
		return dev_err_probe(dev, PTR_ERR(named), "cannot get backlight\n");

	backlight->wanted = true;
	backlight->device = named ?: backlight->device;
	if (!backlight->device)
		return 0;

	stnlcd_backlight_ignore_blanking(backlight->device, true);

	mutex_lock(&users_lock);
	list_add(&backlight->node, &users);
	mutex_unlock(&users_lock);

	return devm_add_action_or_reset(dev, remove_backlight_user, backlight);
}

static bool any_user_is_lit(const struct backlight_device *device)
{
	const struct stnlcd_backlight *user;

	list_for_each_entry(user, &users, node)
		if (user->device == device && user->lit)
			return true;

	return false;
}

/* Between changes it is left alone, so that a user's bl_power holds. */
int stnlcd_backlight_sync(struct stnlcd *lcd, bool glass_is_on)
{
	struct stnlcd_backlight *backlight = &lcd->backlight;
	struct backlight_device *device = backlight->device;
	bool lit = backlight->wanted && glass_is_on;
	int err;

	if (!device || (lit == backlight->lit && !backlight->insist))
		return 0;

	mutex_lock(&users_lock);
	backlight->lit = lit;
	err = any_user_is_lit(device) ? backlight_enable(device) : backlight_disable(device);
	/* The failure of a light on the display's own bus is the display's. */
	backlight->insist = err && device->dev.parent == stnlcd_parent(lcd);
	mutex_unlock(&users_lock);

	return backlight->insist ? err : 0;
}

/* The backlight is no child of the display, so udev has no other way to tell whose it is. */
int stnlcd_backlight_uevent(const struct stnlcd *lcd, struct kobj_uevent_env *env)
{
	const struct backlight_device *device = lcd->backlight.device;

	return device ? add_uevent_var(env, "STNLCD_BACKLIGHT=%s", dev_name(&device->dev)) : 0;
}
