// SPDX-License-Identifier: GPL-2.0-only
/* A socket's I2C adapter. */
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>

#include "socket.h"

struct socket_i2c {
	struct i2c_adapter adapter;
	struct board_socket *socket;
	struct property_entry properties[2];
	struct software_node clock_node;
};

static void clock_byte(struct board_socket *socket)
{
	socket->chip.now += socket->chip.byte_ns;
	socket->run.count.wire_ns += socket->chip.byte_ns;
	socket->run.count.bytes++;
}

static bool acknowledges(struct board_socket *socket, const struct i2c_msg *message)
{
	struct chip *chip = &socket->chip;

	if (message->addr != chip->i2c_address)
		return false;
	/* A backpack does not wait for the chip's start-up. */
	if (socket->run.backpack.fitted)
		return socket_running(socket) || socket_accepts(socket, BIT(BUS_6800_4));
	return socket_accepts(socket, BIT(BUS_I2C)) &&
	       (!(message->flags & I2C_M_RD) || chip->model->i2c_read);
}

static void exchange_byte(struct board_socket *socket, bool read, u8 *byte)
{
	bool backpack = socket->run.backpack.fitted;
	struct chip *chip = &socket->chip;

	clock_byte(socket);
	if (read)
		*byte = backpack ? backpack_read(socket) : chip->model->i2c_read(chip);
	else if (backpack)
		backpack_write(socket, *byte);
	else
		chip->model->i2c_write(chip, *byte);
}

static int send_message(struct board_socket *socket, struct i2c_msg *message, bool *addressed)
{
	enum fault_kind fault = socket_begin_transfer(socket);
	unsigned int i, length = fault_bytes_sent(fault, message->len);
	bool read = message->flags & I2C_M_RD;
	struct chip *chip = &socket->chip;

	if (fault == FAULT_BEFORE || fault == FAULT_DEAD)
		return -EIO;

	clock_byte(socket);
	if (!acknowledges(socket, message))
		return -ENXIO;

	socket->run.count.reads += read;
	if (chip->bus == BUS_I2C) {
		*addressed = true;
		chip->model->i2c_start(chip, read);
	}
	for (i = 0; i < length; i++)
		exchange_byte(socket, read, &message->buf[i]);
	return fault == FAULT_NONE ? 0 : -EIO;
}

static int adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct socket_i2c *i2c = container_of(adapter, struct socket_i2c, adapter);
	struct board_socket *socket = i2c->socket;
	u32 byte_ns = div_u64(9ULL * NSEC_PER_SEC, READ_ONCE(socket->i2c_hz));
	bool addressed = false;
	int i, ret = 0;
	u64 bytes = 0;

	for (i = 0; i < count; i++)
		bytes += 1 + messages[i].len;

	socket_lock_after(socket, bytes * byte_ns);
	socket->run.count.messages++;
	socket->chip.byte_ns = byte_ns;
	for (i = 0; i < count && !ret; i++)
		ret = send_message(socket, &messages[i], &addressed);
	if (ret && socket->run.backpack.fitted)
		backpack_cut_short(socket);
	if (addressed && socket->chip.model->i2c_stop)
		socket->chip.model->i2c_stop(&socket->chip);
	socket_unlock_timed(socket);
	return ret ?: count;
}

static u32 adapter_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm adapter_algorithm = {
	.master_xfer = adapter_transfer,
	.functionality = adapter_functionality,
};

static void remove_clock_node(void *dev)
{
	device_remove_software_node(dev);
}

int socket_add_i2c(struct board_socket *socket, struct device_node *node)
{
	struct socket_i2c *i2c = devm_kzalloc(socket->dev, sizeof(*i2c), GFP_KERNEL);
	struct device *dev;
	int ret;

	if (!i2c)
		return -ENOMEM;

	dev = &i2c->adapter.dev;
	i2c->socket = socket;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &adapter_algorithm;
	i2c->adapter.quirks = &socket->i2c_quirks;
	dev->parent = socket->dev;
	device_set_node(dev, of_fwnode_handle(node));
	strscpy(i2c->adapter.name, dev_name(socket->dev), sizeof(i2c->adapter.name));

	/* An array is read where it lies, so the property follows the strap. */
	i2c->properties[0] = PROPERTY_ENTRY_U32_ARRAY_LEN("clock-frequency", &socket->i2c_hz, 1);
	i2c->clock_node.properties = i2c->properties;
	ret = device_add_software_node(dev, &i2c->clock_node);
	if (ret)
		return ret;

	ret = devm_i2c_add_adapter(socket->dev, &i2c->adapter);
	if (ret) {
		remove_clock_node(dev);
		return ret;
	}
	return devm_add_action_or_reset(socket->dev, remove_clock_node, dev);
}
