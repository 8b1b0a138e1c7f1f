// SPDX-License-Identifier: GPL-2.0-only
/* A socket's two regulators. Like most device trees, they do not declare their rise time. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "socket.h"

enum { VDD, VCI };

static int supply_switch(struct regulator_dev *regulator, bool on)
{
	struct board_socket *socket = rdev_get_drvdata(regulator);
	int ret = 0;

	socket_lock(socket);
	if (rdev_get_id(regulator) == VCI) {
		socket_set_vci(socket, on);
	} else if (on && socket->run.supply_fails) {
		socket->run.count.faults++;
		ret = -EIO;
	} else {
		socket_set_supply(socket, on);
	}
	socket_unlock(socket);
	return ret;
}

static int supply_enable(struct regulator_dev *regulator)
{
	return supply_switch(regulator, true);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return supply_switch(regulator, false);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	const struct board_socket *socket = rdev_get_drvdata(regulator);

	return rdev_get_id(regulator) == VCI ? socket->run.vci_on : socket->run.supply_on;
}

static int supply_get_voltage(struct regulator_dev *regulator)
{
	const struct board_socket *socket = rdev_get_drvdata(regulator);

	return 1000 * (rdev_get_id(regulator) == VCI ? socket->chip.vci_mv : socket->chip.vdd_mv);
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
	.get_voltage = supply_get_voltage,
};

static const struct regulator_desc supplies[] = {
	[VDD] = { .name = "vdd", .id = VDD, .ops = &supply_ops, .owner = THIS_MODULE },
	[VCI] = { .name = "vci", .id = VCI, .ops = &supply_ops, .owner = THIS_MODULE },
};

static int add_supply(struct board_socket *socket, struct device_node *node, int id)
{
	struct regulator_init_data init = {
		.constraints.name = devm_kasprintf(socket->dev, GFP_KERNEL, "%s-%s",
						   dev_name(socket->dev), supplies[id].name),
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	struct regulator_config config = {
		.dev = socket->dev,
		.of_node = node,
		.init_data = &init,
		.driver_data = socket,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(socket->dev, &supplies[id], &config));
}

int socket_add_vdd(struct board_socket *socket)
{
	return add_supply(socket, socket->dev->of_node, VDD);
}

int socket_add_vci(struct board_socket *socket, struct device_node *node)
{
	return add_supply(socket, node, VCI);
}
