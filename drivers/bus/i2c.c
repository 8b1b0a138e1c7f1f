// SPDX-License-Identifier: GPL-2.0-only
/* I2C, written to only. */

#include <linux/i2c.h>

#include "bus.h"

static int i2c_bus_send(struct stnlcd_bus *bus)
{
	int sent = i2c_master_send(to_i2c_client(bus->dev), bus->queue, bus->len);

	if (sent < 0)
		return sent;

	return sent == bus->len ? 0 : -EIO;
}

struct stnlcd_bus *stnlcd_i2c_attach(struct i2c_client *client, const struct stnlcd_port *port)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	size_t max_transfer = SIZE_MAX;
	struct stnlcd_bus *bus;
	int err;

	if ((client->addr & ~1) != port->i2c_address)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "reg is %#x; allowed: %#x %#x\n",
					     client->addr, port->i2c_address,
					     port->i2c_address + 1));
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot send plain I2C messages\n"));

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	if (quirks && quirks->max_write_len)
		max_transfer = quirks->max_write_len;

	err = stnlcd_bus_init(bus, dev, port, STNLCD_I2C, max_transfer);
	if (err)
		return ERR_PTR(err);

	bus->send = i2c_bus_send;

	return bus;
}
