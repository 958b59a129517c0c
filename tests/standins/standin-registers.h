/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Force-include this header in a driver to log the driver's register writes.
 */

#ifndef __STANDIN_REGISTERS_H__
#define __STANDIN_REGISTERS_H__

#include <linux/io.h>

void standin_write(u32 value, size_t size, void __iomem *reg);

#undef writel
#undef writel_relaxed
#undef writew
#define writel(value, reg)		standin_write(value, sizeof(u32), reg)
#define writel_relaxed(value, reg)	standin_write(value, sizeof(u32), reg)
#define writew(value, reg)		standin_write(value, sizeof(u16), reg)

#endif
