// SPDX-License-Identifier: GPL-2.0-only
/* Applies and removes device-tree overlays, so that one boot can try many trees. */
#include <linux/debugfs.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "socket.h"

#define OVERLAY_MIN_SIZE	40	/* a flat tree's header */
#define OVERLAY_MAX_SIZE	SZ_256K

static DEFINE_MUTEX(overlays_lock);
static int overlay_ids[64];
static unsigned int overlay_count;

static int apply(const void *blob, size_t size)
{
	int id = 0, ret;

	if (overlay_count == ARRAY_SIZE(overlay_ids))
		return -ENOSPC;

	ret = overlay_apply(blob, size, &id);
	if (ret)
		of_overlay_remove(&id);		/* it may be partly in */
	else
		overlay_ids[overlay_count++] = id;
	return ret;
}

static int remove_newest(void)
{
	int ret;

	if (!overlay_count)
		return -ENOENT;

	ret = of_overlay_remove(&overlay_ids[overlay_count - 1]);
	if (!overlay_ids[overlay_count - 1])
		overlay_count--;
	return ret;
}

static ssize_t overlay_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	void *blob;
	int ret;

	if (size < OVERLAY_MIN_SIZE || size > OVERLAY_MAX_SIZE)
		return -EINVAL;

	blob = memdup_user(from, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&overlays_lock);
	ret = apply(blob, size);
	mutex_unlock(&overlays_lock);
	kfree(blob);
	return ret ?: size;
}

static ssize_t remove_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	int ret;

	mutex_lock(&overlays_lock);
	ret = remove_newest();
	mutex_unlock(&overlays_lock);
	return ret ?: size;
}

static const struct file_operations overlay_ops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

static const struct file_operations remove_ops = {
	.owner = THIS_MODULE,
	.write = remove_write,
};

void board_overlays_init(struct dentry *root)
{
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_ops);
	debugfs_create_file("overlay_remove", 0200, root, NULL, &remove_ops);
}

void board_overlays_exit(void)
{
	mutex_lock(&overlays_lock);
	while (!remove_newest())
		;
	mutex_unlock(&overlays_lock);
}
