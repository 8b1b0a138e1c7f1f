/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHANNEL_H
#define CHANNEL_H

#include <stdbool.h>
#include <stddef.h>

/* Each returns false when the host has gone. */
bool channel_open(const char *requests_path, const char *replies_path);
bool channel_receive(void *buffer, size_t length);
bool channel_send(const void *buffer, size_t length);

/* Ends QEMU at once. */
void channel_exit(int status);

#endif
