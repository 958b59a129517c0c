// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints each uevent on a line. Given the path of a sysfs attribute, also prints each new value
 * that poll() reports.
 */

#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/netlink.h>

int main(int argc, char **argv)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	struct pollfd fds[] = {
		{ socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT), POLLIN },
		{ argc > 1 ? open(argv[1], O_RDONLY) : -1, POLLPRI },
	};
	char text[2048];
	ssize_t length;

	/* Only the 6.12 kernels have sockets. */
	if ((fds[0].fd >= 0 && bind(fds[0].fd, (struct sockaddr *)&address, sizeof(address))) ||
	    (argc > 1 && read(fds[1].fd, text, sizeof(text)) < 0))
		err(2, "cannot watch");

	setlinebuf(stdout);
	puts("watching");
	while (poll(fds, 2, -1) > 0) {
		if (fds[1].revents) {
			length = pread(fds[1].fd, text, sizeof(text), 0);
			if (length < 0)
				break;
			printf("poll: %.*s", (int)length, text);
		}
		if (fds[0].revents) {
			length = read(fds[0].fd, text, sizeof(text));
			for (ssize_t i = 0; i < length; i++)
				putchar(text[i] ?: ' ');
			putchar('\n');
		}
	}

	err(2, "cannot go on watching");
}
