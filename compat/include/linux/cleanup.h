/* SPDX-License-Identifier: GPL-2.0-only */
/* compat/cleanup.h has what is used of this. */
