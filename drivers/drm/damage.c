// SPDX-License-Identifier: GPL-2.0-only
/* What has been drawn on /dev/fbN, and when it is sent. The console draws in any context. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "kms.h"

/*
 * fbcon scrolls line by line and yields in between. Its damage is gathered
 * until it pauses, so that the planner sees the whole scroll. The limit and one
 * more pause leave room for a late wake-up within the promised 20 ms.
 */
#define GATHER_PAUSE_US	3000
#define GATHER_LIMIT_US	12000

static const struct drm_rect nothing = { .x1 = INT_MAX, .y1 = INT_MAX };

static void enclose_rect(struct drm_rect *all, const struct drm_rect *more)
{
	all->x1 = min(all->x1, more->x1);
	all->y1 = min(all->y1, more->y1);
	all->x2 = max(all->x2, more->x2);
	all->y2 = max(all->y2, more->y2);
}

/* Adds what has come in since the last call, and says whether there was any. */
static bool collect_damage(struct stnlcd_fbdev *fbdev, struct drm_rect *all)
{
	struct drm_rect new;
	bool drawn_above;

	spin_lock_irq(&fbdev->damage_lock);
	new = fbdev->damage;
	drawn_above = fbdev->drawn_above;
	fbdev->damage = nothing;
	fbdev->drawn_above = false;
	spin_unlock_irq(&fbdev->damage_lock);

	if (drawn_above)
		stnlcd_pan_home(fbdev->info);
	enclose_rect(all, &new);

	return new.x2;
}

static void send_damage(struct work_struct *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, fbdev.send_damage);
	ktime_t limit = ktime_add_us(ktime_get(), GATHER_LIMIT_US);
	struct drm_rect damage = nothing;

	while (collect_damage(&kms->fbdev, &damage) && ktime_before(ktime_get(), limit))
		usleep_range(GATHER_PAUSE_US, GATHER_PAUSE_US + 500);

	if (drm_rect_visible(&damage))
		stnlcd_view_show_fbdev(kms, &damage);
}

static void queue_damage(struct stnlcd_fbdev *fbdev, const struct drm_rect *area)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->damage_lock, flags);
	enclose_rect(&fbdev->damage, area);
	fbdev->drawn_above |= area->y1 < READ_ONCE(fbdev->abandoned_row);
	spin_unlock_irqrestore(&fbdev->damage_lock, flags);

	schedule_work(&fbdev->send_damage);
}

static void damage_everything(struct irq_work *work)
{
	queue_damage(container_of(work, struct stnlcd_fbdev, after_oops),
		     &DRM_RECT_INIT(0, 0, STNLCD_MAX_SIDE, 2 * STNLCD_MAX_SIDE));
}

void stnlcd_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct stnlcd_fbdev *fbdev = &fb_to_kms(info)->fbdev;

	/* A CPU that has been stopped may hold our lock, or the workqueue's. */
	if (oops_in_progress)
		irq_work_queue(&fbdev->after_oops);
	else
		queue_damage(fbdev, &DRM_RECT_INIT(x, y, width, height));
}

/* Whole rows will do, since only what differs is sent. */
void stnlcd_damage_bytes(struct fb_info *info, size_t offset, size_t len)
{
	unsigned int pitch = READ_ONCE(info->fix.line_length), first = offset / pitch;

	stnlcd_damage_area(info, 0, first, STNLCD_MAX_SIDE,
			   DIV_ROUND_UP(offset + len, pitch) - first);
}

void stnlcd_damage_init(struct stnlcd_fbdev *fbdev)
{
	spin_lock_init(&fbdev->damage_lock);
	fbdev->damage = nothing;
	INIT_WORK(&fbdev->send_damage, send_damage);
	init_irq_work(&fbdev->after_oops, damage_everything);
}

void stnlcd_damage_cancel(struct stnlcd_fbdev *fbdev)
{
	irq_work_sync(&fbdev->after_oops);
	cancel_work_sync(&fbdev->send_damage);
}
