// SPDX-License-Identifier: GPL-2.0-only
/* The pages of segctl cycle. Each gives its text, or NULL if it has no value now. */

#include <arpa/inet.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/unicode.h"
#include "display/display.h"
#include "display/fit.h"
#include "page.h"

#define FILE_PREFIX	"file:"

/* The first form of @value that stands still, or else the first of all. */
static char *fitted(const struct row *row, const char *const *forms, double value)
{
	for (const char *const *form = forms; *form; form++) {
		char *text = format(*form, value);

		if (row_fits(row, text))
			return text;
		free(text);
	}
	return format(*forms, value);
}

static bool read_number(const char *file, double *value)
{
	char *path __free(heap) = system_path(file);
	char *text __free(heap) = file_read(path, NULL, NULL);

	return text && sscanf(text, "%lf", value) == 1;
}

/* Not time(), which lags by a tick and would still be in the minute that has just ended. */
static char *now_as(const char *pattern)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	return format_time(pattern, now.tv_sec);
}

static char *page_time(const struct row *row)
{
	return now_as(row_time_format(row));
}

static char *page_date(const struct row *row)
{
	return now_as(row_date_format(row));
}

static char *page_temp(const struct row *row)
{
	static const char *const forms[] = { "%.1f°C", "%.0f°C", "%.0f°", "%.0f", NULL };
	double milli;

	if (!read_number("/sys/class/thermal/thermal_zone0/temp", &milli))
		return NULL;
	return fitted(row, forms, milli / 1000);
}

static char *page_load(const struct row *row)
{
	static const char *const forms[] = { "L %.2f", "L%.2f", "L%.1f", "%.1f", "%.0f", NULL };
	double load;

	return read_number("/proc/loadavg", &load) ? fitted(row, forms, load) : NULL;
}

/* A container's bridge outlasts the network, and so does an address that a link gave itself. */
static bool is_on_a_network(const char *link, const char *address)
{
	static const char *const inner[] = { "docker", "br-", "veth", "virbr", "lxc", "podman" };

	for (int i = 0; i < ARRAY_SIZE(inner); i++)
		if (skip_prefix(link, inner[i]))
			return false;
	return !skip_prefix(address, "169.254.");
}

/* The address on the way to the default route, or else on any other link that is up. */
static char *page_ip(const struct row *row)
{
	char *path __free(heap) = system_path("/proc/net/route");
	char *routes __free(heap) = file_read(path, NULL, NULL);
	struct ifaddrs *all;
	char *text = NULL;

	(void)row;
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

/* The first line of a regular file. One that is too long for a display is no value. */
static char *page_file(const char *path)
{
	const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char raw[MESSAGE_SIZE_MAX + 2], *text;
	char *clean __free(heap) = NULL;
	char *colorless __free(heap) = NULL;
	ssize_t got = -1;
	struct stat st;
	size_t len;

	if (fd < 0)
		return NULL;
	if (!fstat(fd, &st) && S_ISREG(st.st_mode))
		got = read(fd, raw, sizeof(raw) - 1);
	close(fd);
	if (got < 0)
		return NULL;

	raw[got] = '\0';
	len = strcspn(raw, "\r\n");
	/* A NUL says that it is binary or UTF-16, of which a part would be a wrong value. */
	if (len > MESSAGE_SIZE_MAX || strlen(raw) < (size_t)got)
		return NULL;
	raw[len] = '\0';
	clean = unicode_clean(raw);
	colorless = drop_colors(clean);
	text = transliterate(colorless);
	if (text[strspn(text, " \t")] && strlen(text) <= MESSAGE_SIZE_MAX)
		return text;
	free(text);
	return NULL;
}

static const char *const names[] = { "time", "date", "temp", "load", "ip" };

void page_check(const char *page)
{
	const char *path = skip_prefix(page, FILE_PREFIX);

	if (path ? !*path : word_index(page, names, ARRAY_SIZE(names)) < 0)
		die(STATUS_USAGE,
		    "'%s' is no display and no page; give time, date, temp, load, ip or file:PATH",
		    page);
}

char *page_text(const char *page, const struct row *row)
{
	static char *(*const texts[])(const struct row *row) = {
		page_time, page_date, page_temp, page_load, page_ip,
	};
	const char *path = skip_prefix(page, FILE_PREFIX);

	return path ? page_file(path) : texts[word_index(page, names, ARRAY_SIZE(names))](row);
}

/* The seconds of the clock at whose multiples the page can change, or 0 if it can at any time. */
int page_period(const char *page, const struct row *row)
{
	if (!strcasecmp(page, "time"))
		return strstr(row_time_format(row), "%S") ? 1 : 60;
	return strcasecmp(page, "date") ? 0 : 60;
}
