// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board's init. It makes system calls for the host, one at a time;
 * guest.py is the other end.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "channel.h"
#include "watchdog.h"

#define NS_PER_S	1000000000LL
#define DATA_SIZE	(4 << 20)

enum operation {
	OP_DATA_ADDRESS, OP_OPEN, OP_CLOSE, OP_READ, OP_WRITE, OP_IOCTL, OP_IOCTL_VALUE,
	OP_MMAP, OP_MUNMAP, OP_POKE, OP_PEEK, OP_GLOB, OP_REALPATH, OP_PIPE, OP_NOW,
	OP_SLEEP, OP_SPAWN, OP_REPEAT, OP_WAIT, OP_KILL,
};

/* Both messages are followed by @length bytes of data. */
struct request {
	unsigned int operation;
	unsigned int length;
	long long arg[3];
};

struct reply {
	long long result;	/* or a negative errno */
	long long elapsed_ns;
	long long length;
};

/* The data of a request, then of its reply. Pointers inside an ioctl lead here. */
static char data[DATA_SIZE + 1];
static sigset_t child_signal;

static long long perform(const struct request *request, long long *length);

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static struct timespec duration(long long ns)
{
	return (struct timespec){ ns / NS_PER_S, ns % NS_PER_S };
}

static long long list_matches(void)
{
	size_t length = 0;
	glob_t found;

	if (glob(data, 0, NULL, &found))
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++)
		length = stpcpy(data + length, found.gl_pathv[i]) + 1 - data;
	globfree(&found);
	return length;
}

static long long resolve_path(void)
{
	char *path = realpath(data, NULL);
	size_t length;

	if (!path)
		return -1;
	length = stpcpy(data, path) - data;
	free(path);
	return length;
}

static pid_t spawn(int input, int output)
{
	pid_t pid = vfork();

	if (pid)
		return pid;
	setsid();
	sigprocmask(SIG_UNBLOCK, &child_signal, NULL);
	dup2(input, STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	execl("/bin/sh", "sh", "-c", data, NULL);
	_exit(127);
}

/* A child performs the requests in @data @count times, and exits with the last errno. */
static pid_t repeat(size_t size, long long count)
{
	pid_t pid = fork();
	char *script;
	int error = 0;

	if (pid) {
		setpgid(pid, pid);
		return pid;
	}
	script = malloc(size);
	if (!script)
		_exit(ENOMEM);
	memcpy(script, data, size);
	while (count--) {
		for (char *next = script; next < script + size;) {
			struct request request;
			long long length;

			memcpy(&request, next, sizeof(request));
			next += sizeof(request);
			memcpy(data, next, request.length);
			next += request.length;
			if (perform(&request, &length) < 0)
				error = errno;
		}
	}
	_exit(error);
}

static int wait_for(pid_t pid, long long timeout_ns)
{
	long long deadline = now_ns() + timeout_ns;

	for (;;) {
		struct timespec left = duration(deadline - now_ns());
		int status;
		pid_t ended = waitpid(pid, &status, WNOHANG);

		if (ended)
			return ended < 0 ? -1 : status;
		if (sigtimedwait(&child_signal, NULL, &left) < 0 && errno != EINTR) {
			errno = ETIMEDOUT;
			return -1;
		}
	}
}

/* Returns -1 with errno set on failure. @length becomes that of the reply's data. */
static long long perform(const struct request *request, long long *length)
{
	const long long *arg = request->arg;
	void *address = (void *)(uintptr_t)arg[0];
	struct timespec pause;

	data[request->length] = '\0';
	*length = 0;

	switch (request->operation) {
	case OP_DATA_ADDRESS:
		return (uintptr_t)data;
	case OP_OPEN:
		return open(data, arg[0] | O_CLOEXEC | O_NOCTTY, (mode_t)arg[1]);
	case OP_CLOSE:
		return close(arg[0]);
	case OP_READ:
		*length = arg[1] < 0 ? read(arg[0], data, arg[2]) :
				       pread(arg[0], data, arg[2], arg[1]);
		return *length;
	case OP_WRITE:
		return arg[1] < 0 ? write(arg[0], data, request->length) :
				    pwrite(arg[0], data, request->length, arg[1]);
	case OP_IOCTL:
		*length = request->length;
		return ioctl(arg[0], arg[1], data);
	case OP_IOCTL_VALUE:
		return ioctl(arg[0], arg[1], (long)arg[2]);
	case OP_MMAP:
		address = mmap(NULL, arg[2], PROT_READ | PROT_WRITE, MAP_SHARED, arg[0], arg[1]);
		return address == MAP_FAILED ? -1 : (long long)(uintptr_t)address;
	case OP_MUNMAP:
		return munmap(address, arg[1]);
	case OP_POKE:
		memcpy(address, data, request->length);
		return 0;
	case OP_PEEK:
		memcpy(data, address, arg[1]);
		return *length = arg[1];
	case OP_GLOB:
		return *length = list_matches();
	case OP_REALPATH:
		return *length = resolve_path();
	case OP_PIPE:
		*length = sizeof(int[2]);
		return pipe2((int *)data, O_CLOEXEC);
	case OP_NOW:
		return now_ns();
	case OP_SLEEP:
		pause = duration(arg[0]);
		return nanosleep(&pause, NULL);
	case OP_SPAWN:
		return spawn(arg[0], arg[1]);
	case OP_REPEAT:
		return repeat(request->length, arg[0]);
	case OP_WAIT:
		return wait_for(arg[1], arg[0]);
	case OP_KILL:
		return kill(arg[0], arg[1]);
	}
	errno = EOPNOTSUPP;
	return -1;
}

static bool serve_one(void)
{
	struct request request;
	struct reply reply;
	long long start;

	if (!channel_receive(&request, sizeof(request)) || request.length > DATA_SIZE ||
	    !channel_receive(data, request.length))
		return false;

	if (request.operation == OP_SLEEP || request.operation == OP_WAIT)
		watchdog_feed(request.arg[0] / NS_PER_S);
	else
		watchdog_feed(0);

	start = now_ns();
	reply.result = perform(&request, &reply.length);
	if (reply.result < 0) {
		reply.result = -errno;
		reply.length = 0;
	}
	reply.elapsed_ns = now_ns() - start;

	return channel_send(&reply, sizeof(reply)) && channel_send(data, reply.length);
}

static void mount_at(const char *type, const char *path)
{
	mkdir(path, 0755);
	if (mount(type, path, type, 0, NULL))
		perror(path);
}

/* The kernel's command line gives the host's paths of the two pipes. */
int main(int argc, char **argv)
{
	mount_at("proc", "/proc");
	mount_at("sysfs", "/sys");
	mount_at("debugfs", "/sys/kernel/debug");
	mount_at("devtmpfs", "/dev");
	mount_at("devpts", "/dev/pts");
	setenv("PATH", "/usr/local/bin:/usr/sbin:/usr/bin", 1);

	watchdog_start();

	sigemptyset(&child_signal);
	sigaddset(&child_signal, SIGCHLD);
	sigprocmask(SIG_BLOCK, &child_signal, NULL);

	if (argc < 3 || !channel_open(argv[argc - 2], argv[argc - 1]))
		fputs("agent: no channel to the host\n", stderr);
	else
		while (serve_one())
			;
	return reboot(RB_POWER_OFF);
}
