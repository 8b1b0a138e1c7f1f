// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display may have to start without a module that it could use, as in an
 * initramfs. It then names the module in its events, so that udev loads it once
 * the real root is there, and it is probed again when that module arrives.
 */

#include <linux/module.h>

#include "stnlcd.h"

int stnlcd_optional_uevent(const struct stnlcd *lcd, struct kobj_uevent_env *env)
{
	return *lcd->missing_module ? add_uevent_var(env, "MODALIAS=%s", lcd->missing_module) : 0;
}

static int take_if_due(struct device *dev, void *data)
{
	struct device **parent = data;

	if (xchg(&to_stnlcd(dev)->probe_again, 0))
		*parent = get_device(dev->parent);

	return !!*parent;
}

static void probe_those_due(struct work_struct *work)
{
	for (;;) {
		struct device *parent = NULL;

		class_for_each_device(&stnlcd_class, NULL, &parent, take_if_due);
		if (!parent)
			return;

		if (device_reprobe(parent))
			dev_warn(parent, "cannot start it again; unbind and bind it\n");
		put_device(parent);
	}
}

static DECLARE_WORK(reprobe, probe_those_due);

static int mark_if_missing(struct device *dev, void *module)
{
	struct stnlcd *lcd = to_stnlcd(dev);

	if (!strcmp(lcd->missing_module, module_name((struct module *)module))) {
		WRITE_ONCE(lcd->probe_again, 1);
		schedule_work(&reprobe);
	}

	return 0;
}

static int module_changed(struct notifier_block *notifier, unsigned long state, void *module)
{
	if (state == MODULE_STATE_LIVE)
		class_for_each_device(&stnlcd_class, NULL, module, mark_if_missing);

	return NOTIFY_OK;
}

static struct notifier_block module_notifier = {
	.notifier_call = module_changed,
};

int stnlcd_optional_init(void)
{
	return register_module_notifier(&module_notifier);
}

void stnlcd_optional_exit(void)
{
	unregister_module_notifier(&module_notifier);
	cancel_work_sync(&reprobe);
}
