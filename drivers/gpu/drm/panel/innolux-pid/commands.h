/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The file of I2C commands for an Innolux PID panel
 *
 * A file is the magic, the version, the part number padded to 16 bytes with
 * NULs, and records. A record is a type, a length, and that many bytes.
 */

#ifndef __INNOLUX_PID_COMMANDS_H__
#define __INNOLUX_PID_COMMANDS_H__

#include <linux/sizes.h>
#include <linux/types.h>

#include "model.h"

#define INNOLUX_PID_FILE_MAGIC		"PIDCMDS"
#define INNOLUX_PID_FILE_VERSION	1
#define INNOLUX_PID_FILE_NAME_AT	8
#define INNOLUX_PID_FILE_HEADER_SIZE	24
#define INNOLUX_PID_FILE_MAX_SIZE	SZ_64K
#define INNOLUX_PID_FILE_MAX_WAIT_MS	20000

/* Set in the address of a write if the next message follows with no stop between */
#define INNOLUX_PID_JOINED		0x80
#define INNOLUX_PID_MAX_MESSAGES	8
#define INNOLUX_PID_MAX_READ		127

/**
 * enum innolux_pid_record_type - what the bytes of a record are
 * @INNOLUX_PID_END: The sum of all bytes before them, in 16 bits, low byte first.
 * @INNOLUX_PID_WRITE: An address, and the bytes for it.
 * @INNOLUX_PID_READ: An address, the bytes that it must give, and a mask for each.
 * @INNOLUX_PID_WAIT: Milliseconds, in 16 bits, low byte first.
 * @INNOLUX_PID_TABLE: The name of a timing table. The records up to the next of
 *	this type apply only to that table, or to all if the name is empty.
 */
enum innolux_pid_record_type {
	INNOLUX_PID_END,
	INNOLUX_PID_WRITE,
	INNOLUX_PID_READ,
	INNOLUX_PID_WAIT,
	INNOLUX_PID_TABLE,
};

struct innolux_pid_record {
	u8 type;
	u8 len;
	u8 data[];
};

/* A place in a file that has been checked. A command is a wait, or the messages up to a stop. */
struct innolux_pid_cursor {
	const struct innolux_pid_record *next;
	const struct innolux_pid_table *table;	/* The timing table in use, or NULL */
	unsigned int number;			/* How many commands were reached, sent or not */
	bool skipping;				/* The current section is for another table. */
};

static inline const struct innolux_pid_record *
innolux_pid_record_after(const struct innolux_pid_record *record)
{
	return (const void *)(record->data + record->len);
}

static inline unsigned int innolux_pid_record_u16(const struct innolux_pid_record *record)
{
	return record->data[0] | record->data[1] << 8;
}

static inline bool innolux_pid_record_joined(const struct innolux_pid_record *record)
{
	return record->type == INNOLUX_PID_WRITE && record->data[0] & INNOLUX_PID_JOINED;
}

const char *innolux_pid_file_check(const struct innolux_pid_model *model, const u8 *file,
				   size_t size, size_t *at, unsigned long *tables);
const struct innolux_pid_record *innolux_pid_next_command(struct innolux_pid_cursor *cursor);

#endif
