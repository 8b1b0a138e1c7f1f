// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the benchmark: the debugfs file stnlcd-meter asks the allocator how much
 * memory each display holds. A line has the device, the bytes of its state and
 * buffers, and those of its state and all managed resources.
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "../drivers/graphic/graphic.h"

static struct dentry *meter_file;

static int is_display(struct device *dev, void *data)
{
	return dev->class && !strcmp(dev->class->name, "stnlcd");
}

/* Text cells and segment RAM are part of the state. */
static size_t buffer_bytes(struct stnlcd *lcd)
{
	struct stnlcd_graphic *graphic = to_stnlcd_graphic(lcd);
	size_t bytes = ksize(lcd) + ksize(lcd->table) + ksize(lcd->bus->queue);

	if (lcd->chip->surface == &stnlcd_graphic_surface)
		bytes += ksize(graphic->pixels.image.bytes) + ksize(graphic->ram.shadow);

	return bytes;
}

/* A managed resource is one allocation, which starts with its link. */
static size_t all_bytes(struct device *dev)
{
	struct stnlcd *lcd = dev_get_drvdata(dev);
	size_t bytes = ksize(lcd) + ksize(lcd->table);
	struct list_head *resource;

	spin_lock_irq(&dev->devres_lock);
	list_for_each(resource, &dev->devres_head)
		bytes += ksize(resource);
	spin_unlock_irq(&dev->devres_lock);

	return bytes;
}

static int show_device(struct device *dev, void *out)
{
	device_lock(dev);
	if (dev->driver && device_for_each_child(dev, NULL, is_display))
		seq_printf(out, "%s %zu %zu\n", dev_name(dev), buffer_bytes(dev_get_drvdata(dev)),
			   all_bytes(dev));
	device_unlock(dev);

	return 0;
}

static int meter_show(struct seq_file *out, void *data)
{
	/* No walk can fail. */
	bus_for_each_dev(&platform_bus_type, NULL, out, show_device);
	bus_for_each_dev(&spi_bus_type, NULL, out, show_device);
	bus_for_each_dev(&i2c_bus_type, NULL, out, show_device);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(meter);

static int __init meter_init(void)
{
	meter_file = debugfs_create_file("stnlcd-meter", 0444, NULL, NULL, &meter_fops);

	return PTR_ERR_OR_ZERO(meter_file);
}
module_init(meter_init);

static void __exit meter_exit(void)
{
	debugfs_remove(meter_file);
}
module_exit(meter_exit);

MODULE_DESCRIPTION("Measures the memory of stnlcd displays");
MODULE_LICENSE("GPL");
