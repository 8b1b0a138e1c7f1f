// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shmem helper's buffers, with one repair. When /dev/fbN is mapped, the
 * deferred I/O of some kernels (6.12 among them) takes over each page's mapping
 * field and never gives it back. Freeing the buffer then spins in shmem for ever.
 * This file is built for those kernels alone.
 */

#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>

#include "drm.h"

/* fbdev keeps its buffer mapped, and so its pages, until after the device has gone. */
static void gem_vunmap(struct drm_gem_object *object, struct iosys_map *map)
{
	struct page **pages = to_drm_gem_shmem_obj(object)->pages;
	size_t i;

	if (pages && drm_dev_is_unplugged(object->dev))
		for (i = 0; i < object->size >> PAGE_SHIFT; i++)
			page_folio(pages[i])->mapping = object->filp->f_mapping;

	drm_gem_shmem_object_vunmap(object, map);
}

static const struct drm_gem_object_funcs gem_funcs = {
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = gem_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *stnlcd_gem_create(struct drm_device *drm, size_t size)
{
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &gem_funcs;

	return &shmem->base;
}
