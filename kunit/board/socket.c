// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board: makes a socket, with its supplies and backlight, of each node. */
#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "socket.h"

static struct dentry *debugfs_root;
static atomic_t live_sockets;

static int backlight_update(struct backlight_device *backlight)
{
	struct board_socket *socket = bl_get_data(backlight);

	socket_lock(socket);
	socket->backlight = backlight_get_brightness(backlight);
	socket_unlock(socket);
	return 0;
}

static const struct backlight_ops backlight_ops = {
	.update_status = backlight_update,
};

static int add_backlight(struct board_socket *socket)
{
	struct backlight_properties props = { .type = BACKLIGHT_RAW };
	struct device_node *node = socket->dev->of_node;
	const char *name = dev_name(socket->dev);
	struct backlight_device *backlight;
	u32 brightness = 1, most = 1;

	of_property_read_string(node, "stnlcd,backlight-name", &name);
	if (!*name)
		return 0;

	of_property_read_u32(node, "default-brightness", &brightness);
	of_property_read_u32(node, "max-brightness", &most);
	props.brightness = brightness;
	props.max_brightness = most;
	backlight = devm_backlight_device_register(socket->dev, name, socket->dev, socket,
						   &backlight_ops, &props);
	return IS_ERR(backlight) ? PTR_ERR(backlight) : backlight_disable(backlight);
}

static int add_expander(struct board_socket *socket, struct device_node *node)
{
	return socket_add_gpio(socket, node, true);
}

static int add_if_described(struct board_socket *socket, const char *name,
			    int (*add)(struct board_socket *socket, struct device_node *node))
{
	struct device_node *node = of_get_child_by_name(socket->dev->of_node, name);
	int ret = node ? add(socket, node) : 0;

	/* The socket's own node outlives its device, and holds its children. */
	of_node_put(node);
	return ret;
}

static void empty_socket(void *data)
{
	struct board_socket *socket = data;

	kfree(socket->chip.state);
	atomic_dec(&live_sockets);
}

static int socket_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_socket *socket;
	const char *strap = "chip=none";
	int ret;

	socket = devm_kzalloc(dev, sizeof(*socket), GFP_KERNEL);
	if (!socket)
		return -ENOMEM;

	socket->dev = dev;
	platform_set_drvdata(pdev, socket);
	spin_lock_init(&socket->lock);
	of_property_read_string(dev->of_node, "stnlcd,strap", &strap);

	ret = socket_strap(socket, strap);
	if (ret)
		return ret;

	atomic_inc(&live_sockets);
	ret = devm_add_action_or_reset(dev, empty_socket, socket);
	if (ret)
		return ret;

	ret = socket_add_debugfs(socket, debugfs_root);
	if (ret)
		return ret;

	ret = socket_add_vdd(socket);
	if (ret)
		return ret;

	ret = add_if_described(socket, "vci", socket_add_vci);
	if (ret)
		return ret;

	ret = add_backlight(socket);
	if (ret)
		return ret;

	ret = socket_add_gpio(socket, dev->of_node, false);
	if (ret)
		return ret;

	ret = add_if_described(socket, "expander", add_expander);
	if (ret)
		return ret;

	/* The buses come last, because their displays probe at once. */
	ret = add_if_described(socket, "spi", socket_add_spi);
	if (ret)
		return ret;

	return add_if_described(socket, "i2c", socket_add_i2c);
}

/* In a stall user space still runs, and can look at what the whole shutdown has left. */
static void socket_shutdown(struct platform_device *pdev)
{
	struct board_socket *socket = platform_get_drvdata(pdev);
	static bool stalls;

	socket_shut_down_spi(socket);

	stalls |= READ_ONCE(socket->run.stalls_shutdown);
	if (atomic_dec_and_test(&live_sockets))
		while (stalls)
			msleep(MSEC_PER_SEC);
}

static const struct of_device_id socket_of_match[] = {
	{ .compatible = "stnlcd,socket" },
	{ }
};
MODULE_DEVICE_TABLE(of, socket_of_match);

static struct platform_driver socket_driver = {
	.probe = socket_probe,
	.shutdown = socket_shutdown,
	.driver = {
		.name = "stnlcd-board",
		.of_match_table = socket_of_match,
	},
};

/* Kills the writer with an oops, which the kernel survives unless it is told to panic. */
static int oops_set(void *nowhere, u64 value)
{
	WRITE_ONCE(*(u64 *)nowhere, value);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(oops_ops, NULL, oops_set, "%llu\n");

static int __init board_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("stnlcd-board", NULL);
	debugfs_create_file_unsafe("oops", 0200, debugfs_root, NULL, &oops_ops);
	ret = platform_driver_register(&socket_driver);
	if (ret)
		debugfs_remove(debugfs_root);
	else
		board_overlays_init(debugfs_root);
	return ret;
}
module_init(board_init);

static void __exit board_exit(void)
{
	board_overlays_exit();
	platform_driver_unregister(&socket_driver);
	debugfs_remove(debugfs_root);
}
module_exit(board_exit);

MODULE_DESCRIPTION("Virtual board with models of STN LCD controllers, for tests");
MODULE_LICENSE("GPL");
