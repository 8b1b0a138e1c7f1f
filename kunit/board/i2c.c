// SPDX-License-Identifier: GPL-2.0-only
/* A socket's I2C adapter. */
#include <linux/math64.h>
#include <linux/of.h>

#include "socket.h"

struct socket_i2c {
	struct i2c_adapter adapter;
	struct board_socket *socket;
	u32 byte_ns;
};

static void clock_byte(struct board_socket *socket)
{
	socket->chip.now += socket->chip.byte_ns;
	socket->run.count.wire_ns += socket->chip.byte_ns;
	socket->run.count.bytes++;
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
	if (message->addr != chip->i2c_address || !socket_accepts(socket, BIT(BUS_I2C)))
		return -ENXIO;

	*addressed = true;
	socket->run.count.reads += read;
	chip->model->i2c_start(chip, read);
	for (i = 0; i < length; i++) {
		clock_byte(socket);
		if (read)
			message->buf[i] = chip->model->i2c_read(chip);
		else
			chip->model->i2c_write(chip, message->buf[i]);
	}
	return fault == FAULT_NONE ? 0 : -EIO;
}

static int adapter_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct socket_i2c *i2c = container_of(adapter, struct socket_i2c, adapter);
	struct board_socket *socket = i2c->socket;
	bool addressed = false;
	int i, ret = 0;
	u64 bytes = 0;

	for (i = 0; i < count; i++)
		bytes += 1 + messages[i].len;

	socket_lock_after(socket, bytes * i2c->byte_ns);
	socket->run.count.messages++;
	socket->chip.byte_ns = i2c->byte_ns;
	for (i = 0; i < count && !ret; i++)
		ret = send_message(socket, &messages[i], &addressed);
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

int socket_add_i2c(struct board_socket *socket, struct device_node *node)
{
	struct socket_i2c *i2c = devm_kzalloc(socket->dev, sizeof(*i2c), GFP_KERNEL);
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;

	if (!i2c)
		return -ENOMEM;

	of_property_read_u32(node, "clock-frequency", &hz);
	if (hz < 1000)
		return dev_err_probe(socket->dev, -EINVAL, "clock-frequency: allowed 1000 up\n");

	i2c->socket = socket;
	i2c->byte_ns = div_u64(9ULL * NSEC_PER_SEC, hz);
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &adapter_algorithm;
	i2c->adapter.quirks = &socket->i2c_quirks;
	i2c->adapter.dev.parent = socket->dev;
	device_set_node(&i2c->adapter.dev, of_fwnode_handle(node));
	strscpy(i2c->adapter.name, dev_name(socket->dev), sizeof(i2c->adapter.name));
	return devm_i2c_add_adapter(socket->dev, &i2c->adapter);
}
