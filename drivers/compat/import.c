// SPDX-License-Identifier: GPL-2.0-only
/*
 * Importing a dma-buf without mapping it for DMA, which a device on SPI or I2C
 * cannot do and the CPU does not need. Newer kernels do so by themselves.
 */

#include <linux/dma-buf.h>
#include <linux/module.h>

#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "drm.h"

static bool is_own(struct drm_device *drm, struct dma_buf *buffer)
{
	const struct drm_gem_object *object = buffer->priv;

	return buffer->ops->release == drm_gem_dmabuf_release && object->dev == drm;
}

struct drm_gem_object *stnlcd_gem_import(struct drm_device *drm, struct dma_buf *buffer)
{
	struct dma_buf_attachment *attachment;
	struct drm_gem_object *object;

	if (is_own(drm, buffer))
		return drm_gem_prime_import(drm, buffer);

	attachment = dma_buf_attach(buffer, drm->dev);
	if (IS_ERR(attachment))
		return ERR_CAST(attachment);

	object = drm_gem_shmem_prime_import_sg_table(drm, attachment, NULL);
	if (IS_ERR(object)) {
		dma_buf_detach(buffer, attachment);
		return object;
	}

	/* Freeing the object undoes both. */
	get_dma_buf(buffer);
	object->import_attach = attachment;
	object->resv = buffer->resv;

	return object;
}

/* MODULE_IMPORT_NS() takes quotes on some of these kernels and none on others. */
MODULE_INFO(import_ns, "DMA_BUF");
