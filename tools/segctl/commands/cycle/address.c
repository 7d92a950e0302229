// SPDX-License-Identifier: GPL-2.0-only
/* The address under which others reach this machine. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include "address.h"
#include "base/file.h"

/* A container's bridge outlasts the network, and so does an address that a link gave itself. */
static bool is_on_a_network(const char *link, const char *address)
{
	static const char *const inner[] = { "docker", "br-", "veth", "virbr", "lxc", "podman" };

	for (int i = 0; i < ARRAY_SIZE(inner); i++)
		if (skip_prefix(link, inner[i]))
			return false;
	return !skip_prefix(address, "169.254.");
}

/* The address on the way to the default route, or else on any other link that is up, or NULL. */
char *address_find(void)
{
	char *path __free(heap) = system_path("/proc/net/route");
	char *routes __free(heap) = file_read(path, NULL, NULL);
	struct ifaddrs *all;
	char *text = NULL;

	if (getifaddrs(&all))
		return NULL;
	for (const struct ifaddrs *link = all; link; link = link->ifa_next) {
		char *route __free(heap) = format("\n%s\t00000000\t", link->ifa_name);
		const bool is_default = routes && strstr(routes, route);
		const char *address;

		if (!link->ifa_addr || link->ifa_addr->sa_family != AF_INET ||
		    (link->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
			continue;
		address = inet_ntoa(((struct sockaddr_in *)link->ifa_addr)->sin_addr);
		if (!is_default && (text || !is_on_a_network(link->ifa_name, address)))
			continue;
		free(text);
		text = format("%s", address);
		if (is_default)
			break;
	}
	freeifaddrs(all);
	return text;
}
