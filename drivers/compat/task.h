/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting at the end of a system call, when its caller holds no lock any more. */
#ifndef STNLCD_COMPAT_TASK_H
#define STNLCD_COMPAT_TASK_H

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/sched.h>

/*
 * No kernel exports task_work_add(), but the last fput() of a file uses it: the release
 * hook of @fops runs as the caller returns to user space, with @data as the file's private data.
 * Returns whether it will. A kernel thread and a task that exits never get there.
 */
static inline bool stnlcd_release_on_return(const struct file_operations *fops, void *data)
{
	struct file *file;

	if (current->flags & (PF_KTHREAD | PF_EXITING))
		return false;

	file = anon_inode_getfile("[stnlcd]", fops, data, O_RDONLY);
	if (IS_ERR(file))
		return false;

	fput(file);

	return true;
}

#endif
