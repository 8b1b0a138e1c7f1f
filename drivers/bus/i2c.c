// SPDX-License-Identifier: GPL-2.0-only
/* I2C, written to only. */

#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bus.h"

#define MAX_ADDRESS	0x7f

/* Sends one message at once, past the queue. Returns 0 or an error. */
int stnlcd_i2c_write(struct stnlcd_bus *bus, const u8 *bytes, int len)
{
	int sent = i2c_master_send(to_i2c_client(bus->dev), bytes, len);

	if (sent < 0)
		return sent;

	return sent == len ? 0 : -EIO;
}
EXPORT_SYMBOL_GPL(stnlcd_i2c_write);

static int i2c_bus_send(struct stnlcd_bus *bus)
{
	return stnlcd_i2c_write(bus, bus->queue, bus->len);
}

/* A byte takes nine clocks. Each run starts with the address and a control byte. */
static void set_i2c_prices(struct stnlcd_bus *bus, struct i2c_adapter *adapter)
{
	struct stnlcd_prices *prices = &bus->prices;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	bool known = !device_property_read_u32(&adapter->dev, "clock-frequency", &hz);

	prices->byte_ns = 9 * (NSEC_PER_SEC / clamp_t(u32, hz, 10000, I2C_MAX_FAST_MODE_PLUS_FREQ));
	bus->shortest_byte_ns = known ? prices->byte_ns :
				9 * (NSEC_PER_SEC / I2C_MAX_FAST_MODE_FREQ);
	prices->command_ns = 2 * prices->byte_ns + STNLCD_MESSAGE_NS;
	prices->data_ns = prices->command_ns;
}

static int check_i2c_address(struct i2c_client *client, const struct stnlcd_port *port)
{
	unsigned int i, len = 0;
	char allowed[96];

	if (!(port->wirings & BIT(STNLCD_I2C)))
		return dev_err_probe(&client->dev, -EINVAL,
				     "compatible names a chip without I2C; use another bus or chip\n");

	for (i = port->i2c_address; i <= MAX_ADDRESS; i++) {
		if (i - port->i2c_address >= port->i2c_addresses &&
		    i - port->i2c_other_address >= port->i2c_addresses)
			continue;
		if (client->addr == i)
			return 0;
		len += scnprintf(allowed + len, sizeof(allowed) - len, " %#x", i);
	}

	return dev_err_probe(&client->dev, -EINVAL, "reg is %#x; allowed:%s\n", client->addr,
			     allowed);
}

struct stnlcd_bus *stnlcd_i2c_attach(struct i2c_client *client, const struct stnlcd_port *port)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	size_t max_transfer = SIZE_MAX;
	struct stnlcd_bus *bus;
	int err;

	err = check_i2c_address(client, port);
	if (err)
		return ERR_PTR(err);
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
	set_i2c_prices(bus, client->adapter);

	/* A byte in a message of its own gives the chip the time of three. */
	if (bus->shortest_byte_ns < port->i2c_busy_us * NSEC_PER_USEC)
		bus->size = 2;

	return bus;
}
