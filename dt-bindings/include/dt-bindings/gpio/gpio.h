/* SPDX-License-Identifier: GPL-2.0-only */
/* What an overlay needs of the kernel's header of this name, which a board seldom has at hand. */
#ifndef _DT_BINDINGS_GPIO_GPIO_H
#define _DT_BINDINGS_GPIO_GPIO_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#endif
