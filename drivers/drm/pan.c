// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which part of /dev/fbN is shown. The kernel pans, blanks and sets modes under the
 * console lock, for which every terminal waits. So those only change the view, and
 * a worker sends it. The program that asked waits for that once it has left the lock.
 */

#include <linux/module.h>

#include "../compat/task.h"
#include "kms.h"

static void send_whole_picture(struct work_struct *work)
{
	stnlcd_view_show_fbdev(container_of(work, struct stnlcd_kms, fbdev.send_all), NULL);
}

static int wait_until_sent(struct inode *inode, struct file *file)
{
	struct stnlcd_kms *kms = file->private_data;

	flush_work(&kms->fbdev.send_all);
	drm_dev_put(&kms->drm);

	return 0;
}

static const struct file_operations waiter_fops = {
	.owner = THIS_MODULE,
	.release = wait_until_sent,
};

/* Has the whole view sent. With @wait, the present system call returns only after that. */
void stnlcd_pan_send(struct stnlcd_kms *kms, bool wait)
{
	schedule_work(&kms->fbdev.send_all);

	if (wait && stnlcd_release_on_return(&waiter_fops, kms))
		drm_dev_get(&kms->drm);
}

/* Shows the picture from a row on. Returns whether /dev/fbN is in sight. */
bool stnlcd_pan_to(struct fb_info *info, u32 format, u32 row)
{
	struct stnlcd_kms *kms = fb_to_kms(info);
	struct stnlcd_fbdev *fbdev = &kms->fbdev;
	bool in_sight;

	/* The old part is not read after this, so a program may draw there at once. */
	mutex_lock(&kms->view.lock);
	fbdev->source = (struct stnlcd_source){
		.pixels = fbdev->memory,
		.pitch = info->fix.line_length,
		.format = format,
		.low_bit_first = true,
	};
	fbdev->shown = DRM_RECT_INIT(0, row, info->var.xres, info->var.yres);
	WRITE_ONCE(fbdev->abandoned_row, 0);
	kms->view.stale = true;
	in_sight = stnlcd_is_fbdev(kms->view.fb);
	mutex_unlock(&kms->view.lock);

	/* The console pans too, as it clears a terminal. Only a program has reason to wait. */
	if (in_sight)
		stnlcd_pan_send(kms, READ_ONCE(fbdev->programs));

	return in_sight;
}

int stnlcd_pan_open(struct fb_info *info, int by_program)
{
	struct stnlcd_fbdev *fbdev = &fb_to_kms(info)->fbdev;

	if (by_program)
		WRITE_ONCE(fbdev->programs, fbdev->programs + 1);

	return 0;
}

/* The last picture stays, and so does the rest of the memory, which a script may pan to next. */
int stnlcd_pan_release(struct fb_info *info, int by_program)
{
	struct stnlcd_fbdev *fbdev = &fb_to_kms(info)->fbdev;

	if (by_program)
		WRITE_ONCE(fbdev->programs, fbdev->programs - 1);
	if (by_program && !fbdev->programs)
		WRITE_ONCE(fbdev->abandoned_row, info->var.yoffset);

	return 0;
}

/* The console and most programs draw from row 0, wherever an earlier program has panned to. */
void stnlcd_pan_home(struct fb_info *info)
{
	struct stnlcd_kms *kms = fb_to_kms(info);
	struct stnlcd_fbdev *fbdev = &kms->fbdev;

	mutex_lock(&kms->view.lock);
	if (fbdev->abandoned_row) {
		drm_rect_translate_to(&fbdev->shown, 0, 0);
		info->var.yoffset = 0;
		WRITE_ONCE(fbdev->abandoned_row, 0);
		kms->view.stale = true;
	}
	mutex_unlock(&kms->view.lock);
}

void stnlcd_pan_init(struct stnlcd_fbdev *fbdev)
{
	INIT_WORK(&fbdev->send_all, send_whole_picture);
}
