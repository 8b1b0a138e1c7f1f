/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM core's file of CRCs, which tells no driver when it has finished closing. */
#ifndef STNLCD_COMPAT_CRC_H
#define STNLCD_COMPAT_CRC_H

#include <drm/drm_crtc.h>

/* The last that the file does with its CRTC is to free the entries, under this lock. */
static inline bool stnlcd_crc_is_closing(struct drm_crtc *crtc)
{
	bool closing = false;

#ifdef CONFIG_DEBUG_FS
	spin_lock_irq(&crtc->crc.lock);
	closing = !crtc->crc.opened && crtc->crc.entries;
	spin_unlock_irq(&crtc->crc.lock);
#endif

	return closing;
}

#endif
