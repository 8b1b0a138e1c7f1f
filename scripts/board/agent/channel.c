// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two pipes to the host, through Arm semihosting.
 *
 * A semihosting read halts the emulated CPU. The guest's clock therefore stands
 * still while the host thinks, and the kernel needs no driver for the channel.
 */
#include <string.h>

#include "channel.h"

enum { SYS_OPEN = 0x01, SYS_WRITE = 0x05, SYS_READ = 0x06, SYS_EXIT_EXTENDED = 0x20 };
enum { MODE_READ = 1, MODE_WRITE = 5 };

#define APPLICATION_EXIT	0x20026

static long requests, replies;

static long semihost(long operation, long first, long second, long third)
{
	long block[] = { first, second, third };
#ifdef __aarch64__
	register long result asm("x0") = operation;
	register long *arguments asm("x1") = block;

	asm volatile("hlt #0xf000" : "+r"(result) : "r"(arguments) : "memory");
#else
	register long result asm("r0") = operation;
	register long *arguments asm("r1") = block;

	/* Debian's armhf compiler emits Thumb code. */
	asm volatile("svc #0xab" : "+r"(result) : "r"(arguments) : "memory");
#endif
	return result;
}

static bool transfer(long operation, long handle, long address, long length)
{
	while (length) {
		long left = semihost(operation, handle, address, length);

		if (left < 0 || left >= length)
			return false;
		address += length - left;
		length = left;
	}
	return true;
}

bool channel_open(const char *requests_path, const char *replies_path)
{
	requests = semihost(SYS_OPEN, (long)requests_path, MODE_READ, strlen(requests_path));
	replies = semihost(SYS_OPEN, (long)replies_path, MODE_WRITE, strlen(replies_path));
	return requests >= 0 && replies >= 0;
}

bool channel_receive(void *buffer, size_t length)
{
	/* QEMU takes no page faults, so make the pages present and private. */
	memset(buffer, 0, length);
	return transfer(SYS_READ, requests, (long)buffer, length);
}

bool channel_send(const void *buffer, size_t length)
{
	return transfer(SYS_WRITE, replies, (long)buffer, length);
}

void channel_exit(int status)
{
	semihost(SYS_EXIT_EXTENDED, APPLICATION_EXIT, status, 0);
}
