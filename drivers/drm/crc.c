// SPDX-License-Identifier: GPL-2.0-only
/* The CRC of the packed image for each frame, in debugfs, as test suites read it. */

#include <linux/crc32.h>
#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_crtc.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../compat/crc.h"
#include "kms.h"

/* Frames for which a late report is made up. */
#define MAX_ARREARS	16

#define WAKE_MS		20

static const char *const sources[] = { "auto" };

static void report_crcs(struct kthread_work *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, crc.work.base);
	struct stnlcd_crc *crc = &kms->crc;
	u64 now = drm_crtc_vblank_count(&kms->crtc);
	u32 value = READ_ONCE(crc->value);

	if (now > crc->frame + MAX_ARREARS)
		crc->frame = now;
	for (; crc->frame <= now; crc->frame++)
		drm_crtc_add_crc_entry(&kms->crtc, true, crc->frame, &value);

	drm_vblank_work_schedule(&crc->work, crc->frame, false);
}

/* Under the display's lock, whenever the image has changed. */
void stnlcd_crc_update(struct stnlcd_kms *kms)
{
	const struct stnlcd_image *image = &kms->pixels->image;

	if (IS_REACHABLE(CONFIG_CRC32) && READ_ONCE(kms->crc.wanted))
		WRITE_ONCE(kms->crc.value, crc32_le(~0, image->bytes, stnlcd_image_size(image)));
}

static void restart_reports(struct stnlcd_kms *kms)
{
	struct stnlcd_crc *crc = &kms->crc;
	int idx;

	drm_vblank_work_cancel_sync(&crc->work);
	if (!crc->wanted || !crc->crtc_is_on || !drm_dev_enter(&kms->drm, &idx))
		return;

	mutex_lock(&kms->lcd->lock);
	stnlcd_crc_update(kms);
	mutex_unlock(&kms->lcd->lock);

	crc->frame = drm_crtc_accurate_vblank_count(&kms->crtc) + 1;
	drm_vblank_work_schedule(&crc->work, crc->frame, false);

	drm_dev_exit(idx);
}

/* Call it after vblanks begin, and before they end. */
void stnlcd_crc_follow_crtc(struct stnlcd_kms *kms, bool on)
{
	mutex_lock(&kms->crc.lock);
	kms->crc.crtc_is_on = on;
	restart_reports(kms);
	mutex_unlock(&kms->crc.lock);
}

static void wake_reader(struct work_struct *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, crc.wake_reader.work);
	u32 value = READ_ONCE(kms->crc.value);

	drm_crtc_add_crc_entry(&kms->crtc, false, 0, &value);
	schedule_delayed_work(&kms->crc.wake_reader, msecs_to_jiffies(WAKE_MS));
}

/* debugfs removes the data file only between two reads, and a read ends only with an entry. */
void stnlcd_crc_wake_reader(struct stnlcd_kms *kms, bool wake)
{
	if (wake)
		schedule_delayed_work(&kms->crc.wake_reader, msecs_to_jiffies(WAKE_MS));
	else
		cancel_delayed_work_sync(&kms->crc.wake_reader);
}

static void put_device_and_module(struct stnlcd_kms *kms)
{
	drm_dev_put(&kms->drm);
	module_put(THIS_MODULE);
}

static void release_crc_file(struct work_struct *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, crc.let_go);

	while (stnlcd_crc_is_closing(&kms->crtc))
		msleep(WAKE_MS);

	put_device_and_module(kms);
}

/* The DRM core's data file holds neither the device nor its driver, but uses both as it closes. */
static void follow_crc_file(struct stnlcd_kms *kms)
{
	kms->crc.is_open = !kms->crc.is_open;

	if (kms->crc.is_open) {
		__module_get(THIS_MODULE);
		drm_dev_get(&kms->drm);
	} else if (!queue_work(stnlcd_workqueue, &kms->crc.let_go)) {
		/* The work that is still to run holds them too. */
		put_device_and_module(kms);
	}
}

/* Called once as the data file opens, and once as it closes. */
int stnlcd_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct stnlcd_kms *kms = to_kms(crtc->dev);

	mutex_lock(&kms->crc.lock);
	WRITE_ONCE(kms->crc.wanted, source);
	restart_reports(kms);
	follow_crc_file(kms);
	mutex_unlock(&kms->crc.lock);

	return 0;
}

int stnlcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count)
{
	if (!IS_REACHABLE(CONFIG_CRC32))
		return -EOPNOTSUPP;

	*count = 1;

	return source && strcmp(source, sources[0]) ? -EINVAL : 0;
}

const char *const *stnlcd_crc_get_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = ARRAY_SIZE(sources);

	return sources;
}

int stnlcd_crc_init(struct stnlcd_kms *kms)
{
	drm_vblank_work_init(&kms->crc.work, &kms->crtc, report_crcs);
	INIT_DELAYED_WORK(&kms->crc.wake_reader, wake_reader);
	INIT_WORK(&kms->crc.let_go, release_crc_file);

	return drmm_mutex_init(&kms->drm, &kms->crc.lock);
}
