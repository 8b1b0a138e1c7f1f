// SPDX-License-Identifier: GPL-2.0-only
/* The CRC of the packed image for each frame, in debugfs, as test suites read it. */

#include <linux/crc32.h>

#include <drm/drm_crtc.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "kms.h"

/* Frames for which a late report is made up. */
#define MAX_ARREARS	16

static const char *const sources[] = { "auto" };

static void report(struct kthread_work *work)
{
	struct stnlcd_kms *kms = container_of(work, struct stnlcd_kms, crc.work.base);
	struct stnlcd_crc *crc = &kms->crc;
	u64 now = drm_crtc_vblank_count(&kms->crtc.base);
	u32 value = READ_ONCE(crc->value);

	if (now > crc->frame + MAX_ARREARS)
		crc->frame = now;
	for (; crc->frame <= now; crc->frame++)
		drm_crtc_add_crc_entry(&kms->crtc.base, true, crc->frame, &value);

	drm_vblank_work_schedule(&crc->work, crc->frame, false);
}

/* Under the display's lock, whenever the image has changed. */
void stnlcd_crc_update(struct stnlcd_kms *kms)
{
	const struct stnlcd_image *image = &kms->pixels->image;

	if (IS_REACHABLE(CONFIG_CRC32) && READ_ONCE(kms->crc.wanted))
		WRITE_ONCE(kms->crc.value, crc32_le(~0, image->bytes, stnlcd_image_size(image)));
}

static void restart(struct stnlcd_kms *kms)
{
	struct stnlcd_crc *crc = &kms->crc;
	int idx;

	drm_vblank_work_cancel_sync(&crc->work);
	if (!crc->wanted || !crc->crtc_is_on || !drm_dev_enter(&kms->drm, &idx))
		return;

	mutex_lock(&kms->lcd->lock);
	stnlcd_crc_update(kms);
	mutex_unlock(&kms->lcd->lock);

	crc->frame = drm_crtc_accurate_vblank_count(&kms->crtc.base) + 1;
	drm_vblank_work_schedule(&crc->work, crc->frame, false);

	drm_dev_exit(idx);
}

/* Call it after vblanks begin, and before they end. */
void stnlcd_crc_follow_crtc(struct stnlcd_kms *kms, bool on)
{
	mutex_lock(&kms->crc.lock);
	kms->crc.crtc_is_on = on;
	restart(kms);
	mutex_unlock(&kms->crc.lock);
}

int stnlcd_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct stnlcd_kms *kms = to_kms(crtc->dev);

	mutex_lock(&kms->crc.lock);
	WRITE_ONCE(kms->crc.wanted, source);
	restart(kms);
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
	drm_vblank_work_init(&kms->crc.work, &kms->crtc.base, report);

	return drmm_mutex_init(&kms->drm, &kms->crc.lock);
}
