// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: the helper's, but for when its damage is sent. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include <drm/drm_probe_helper.h>

#include "kms.h"

/*
 * fbcon scrolls line by line and yields in between. Its damage is gathered
 * until it pauses, so that the planner sees the whole scroll. The limit and one
 * more pause leave room for a late wake-up within the promised 20 ms.
 */
#define GATHER_PAUSE_US	3000
#define GATHER_LIMIT_US	12000

/* How long a program may draw into a mapping before the first of it is sent. */
#define MAPPED_DELAY_MS	8

static const struct drm_clip_rect no_damage = { .x1 = U16_MAX, .y1 = U16_MAX };

/* Adds what has come in since the last call, and says whether there was any. */
static bool take_damage(struct drm_fb_helper *helper, struct drm_clip_rect *all)
{
	struct drm_clip_rect new;

	spin_lock_irq(&helper->damage_lock);
	new = helper->damage_clip;
	helper->damage_clip = no_damage;
	spin_unlock_irq(&helper->damage_lock);

	all->x1 = min(all->x1, new.x1);
	all->y1 = min(all->y1, new.y1);
	all->x2 = max(all->x2, new.x2);
	all->y2 = max(all->y2, new.y2);

	return new.x2;
}

/* Takes the place of the helper's worker, which neither gathers nor, of late, skips the vblank. */
static void send_damage(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	ktime_t limit = ktime_add_us(ktime_get(), GATHER_LIMIT_US);
	struct drm_clip_rect damage = no_damage;

	while (take_damage(helper, &damage) && ktime_before(ktime_get(), limit))
		usleep_range(GATHER_PAUSE_US, GATHER_PAUSE_US + 500);

	damage.x2 = min_t(unsigned int, damage.x2, helper->fb->width);
	damage.y2 = min_t(unsigned int, damage.y2, helper->fb->height);
	if (damage.x1 < damage.x2 && damage.y1 < damage.y2)
		stnlcd_view_dirty(helper->fb, NULL, 0, 0, &damage, 1);
}

/* A display works without it, so a failure is only logged, by the helper. */
void stnlcd_fbdev_add(struct stnlcd_kms *kms)
{
	struct drm_fb_helper *helper;
	struct fb_info *info;

	stnlcd_fbdev_setup(&kms->drm);

	/* fbcon sets the mode on one fbdev only; writes to the others would not show. */
	drm_kms_helper_hotplug_event(&kms->drm);

	helper = kms->drm.fb_helper;
	info = helper ? helper->STNLCD_FB_INFO : NULL;
	if (!info || !helper->fb)
		return;

	mutex_lock(&kms->lcd->lock);
	kms->fbdev_pixels = info->screen_buffer;
	mutex_unlock(&kms->lcd->lock);

	WRITE_ONCE(helper->damage_work.func, send_damage);
	stnlcd_fbdev_set_delay(helper, info, msecs_to_jiffies(MAPPED_DELAY_MS));

	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		stnlcd_console_init(&kms->console, info);
}
