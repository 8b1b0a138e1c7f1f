// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DRM client that carries /dev/fbN. On the kernels that this file is built
 * for, a driver with fb_ops of its own has to bring one too.
 */

#include <drm/drm_device.h>
#include <drm/drm_print.h>

#include "fbdev.h"

#define DEFAULT_DEPTH	32

/* The helper comes first, since stnlcd_fb_helper_free() frees it. */
struct fbdev_client {
	struct drm_fb_helper helper;
	void (*unprobe)(struct drm_fb_helper *helper);
};

/* Otherwise the framebuffer frees the client, once its last file has closed. */
static void client_unregister(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	if (helper->STNLCD_FB_INFO)
		drm_fb_helper_unregister_info(helper);
	else
		stnlcd_fb_helper_free(helper);
}

#ifdef STNLCD_HAVE_CLIENT_RESTORE_FORCE	/* from 6.19, and late 6.12 */
static int client_restore(struct drm_client_dev *client, bool force)
{
	drm_fb_helper_restore_fbdev_mode_unlocked(client->dev->fb_helper, force);

	return 0;
}
#else
static int client_restore(struct drm_client_dev *client)
{
	drm_fb_helper_restore_fbdev_mode_unlocked(client->dev->fb_helper);

	return 0;
}
#endif

static int make_framebuffer(struct drm_fb_helper *helper)
{
	int err = drm_fb_helper_init(helper->dev, helper);

	if (err)
		return err;

#ifdef STNLCD_HAVE_FB_HELPER_UNPREPARE	/* from 6.3 */
	err = drm_fb_helper_initial_config(helper);
#else
	err = drm_fb_helper_initial_config(helper, DEFAULT_DEPTH);
#endif
	if (!err)
		return 0;

	if (helper->buffer)
		container_of(helper, struct fbdev_client, helper)->unprobe(helper);
	helper->buffer = NULL;
	helper->fb = NULL;
	drm_fb_helper_fini(helper);

	return err;
}

/* Some of these kernels call this as the client registers, and others only at the next event. */
static int client_hotplug(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);
	int err = client->dev->fb_helper ? 0 : make_framebuffer(helper);

	if (err)
		drm_err(client->dev, "cannot make a framebuffer (%pe)\n", ERR_PTR(err));

	return err ?: drm_fb_helper_hotplug_event(helper);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = client_unregister,
	.restore = client_restore,
	.hotplug = client_hotplug,
};

void stnlcd_fbdev_setup(struct drm_device *drm, const struct drm_fb_helper_funcs *funcs,
			void (*unprobe)(struct drm_fb_helper *helper))
{
	struct fbdev_client *client = kzalloc(sizeof(*client), GFP_KERNEL);
	int err;

	if (!client)
		return;
	client->unprobe = unprobe;

#ifdef STNLCD_HAVE_FB_HELPER_UNPREPARE
	drm_fb_helper_prepare(drm, &client->helper, DEFAULT_DEPTH, funcs);
#else
	drm_fb_helper_prepare(drm, &client->helper, funcs);
#endif

	err = drm_client_init(drm, &client->helper.client, "fbdev", &client_funcs);
	if (err) {
		drm_err(drm, "cannot make a framebuffer (%pe)\n", ERR_PTR(err));
		kfree(client);
		return;
	}

	drm_client_register(&client->helper.client);
}
