// SPDX-License-Identifier: GPL-2.0-only
/*
 * upset NAME EVENT-DEVICE|- SEED COUNT|sweep KEY=VALUE...
 *
 * Runs COUNT operations on a display, each with one seeded fault in the simulated
 * chip of that name or on its wire. After a stall, and otherwise after one refresh,
 * the glass must be right and the chip in the given state. "sweep" stalls before
 * and after every edge of a short write and of a command instead.
 *
 * An HT162x needs "tolerant 1", and an LED chip BTN_TRIGGER_HAPPY1 held, if it has keys.
 * Prints the faults, those that came during the operation, and the late edges.
 */
#include <linux/input.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <time.h>

#include "files.h"

#define RAM_MAX		48
#define WRITE_BYTES	2
#define HEAD_EDGES	48	/* the ID, the address and the first word */
#define SWEEP_EDGES	100	/* a whole command, and the start of the restore that follows it */
#define STALL_MIN_US	100
#define STALL_MAX_US	250

enum fault { STALL_BEFORE, STALL_AFTER, RESET, SCRAMBLE, FLIP, FAULTS };

struct operation {
	const char *name;
	void (*run)(void);
	int edges;
	long ns;
};

static struct {
	const char *name, *keypad;
	char **wanted;
	bool is_led;
	int size, words;
	int ram, chip_ram, blank, refresh;
	int sim, control, glass, state, faults;
} chip;

static unsigned char picture[RAM_MAX], pins[RAM_MAX];
static char trial[128];
static int faults, in_flight, late_edges;

/* What the saboteur shall do, from another CPU. */
static char sabotage[32];
static long sabotage_ns;
static sem_t sabotage_due, sabotage_done;
static atomic_bool running;

#define wrong(format, ...) errx(1, "%s, %s: " format, chip.name, trial, ##__VA_ARGS__)

static long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000 + time.tv_nsec;
}

/* Returns 0 for a key that this kind of chip lacks. */
static int value_of(const char *state, const char *key)
{
	const char *line = strstr(state, key);

	return line ? atoi(line + strlen(key)) : 0;
}

static void expect(int fd, const void *wanted, const char *what)
{
	unsigned char got[RAM_MAX];

	if (pread(fd, got, chip.size, 0) != chip.size)
		wrong("%s: %m", what);
	for (int i = 0; i < chip.size; i++) {
		if (got[i] != ((const unsigned char *)wanted)[i])
			wrong("byte %d of %s is %02X", i, what, got[i]);
	}
}

/* Every nibble changes, so that each write has the same length. */
static void write_some(void)
{
	int first;

	do
		first = random() % (chip.size - WRITE_BYTES + 1);
	while (!pins[first] && !pins[first + 1]);

	for (int i = first; i < first + WRITE_BYTES; i++)
		picture[i] ^= (random() | 0x11) & pins[i];
	if (pwrite(chip.ram, picture + first, WRITE_BYTES, first) != WRITE_BYTES)
		wrong("ram: %m");
}

static void blink(void)
{
	static const unsigned char dark[RAM_MAX];

	put_text(chip.blank, "1");
	if (!*sabotage)
		expect(chip.glass, dark, "the blank glass");
	put_text(chip.blank, "0");
}

static void refresh(void)
{
	put_text(chip.refresh, "1");
}

static void read_ram(void)
{
	char ignored[TEXT_SIZE];

	if (*sabotage)
		get_text(chip.chip_ram, ignored);
	else
		expect(chip.chip_ram, picture, "chip_ram");
}

/* Opening the device polls once. */
static void read_keys(void)
{
	unsigned char keys[KEY_CNT / 8];
	int fd = open_path(O_RDONLY, "%s", chip.keypad), down = 0;

	if (ioctl(fd, EVIOCGKEY(sizeof(keys)), keys) < 0)
		wrong("keys: %m");
	for (size_t i = 0; i < sizeof(keys); i++)
		down += __builtin_popcount(keys[i]);
	if (!*sabotage && (down != 1 || keys[BTN_TRIGGER_HAPPY1 / 8] != 1))
		wrong("%d keys are down", down);
	close(fd);
}

static struct operation operations[] = {
	{ .name = "write", .run = write_some },
	{ .name = "command", .run = blink },
	{ .name = "refresh", .run = refresh },
	{ .name = "read", .run = read_ram },
};

/* No driver can know that the chip has just lost its RAM, its data command or its scan limit. */
static bool is_excused(const char *fault)
{
	return *sabotage && (strstr(fault, "unwritten-ram") || strstr(fault, "set to read keys") ||
			     strstr(fault, "at a fixed address") || strstr(fault, " digits"));
}

static void judge(void)
{
	char text[TEXT_SIZE + 1] = "\n", line[64];

	expect(chip.glass, picture, "the glass");

	get_text(chip.state, text + 1);
	for (char **pair = chip.wanted; *pair; pair++) {
		snprintf(line, sizeof(line), "\n%s\n", *pair);
		if (!strstr(text, line))
			wrong("wanted %s, got:%s", *pair, text);
	}
	late_edges += value_of(text, "\nlate_edges=");

	get_text(chip.faults, text);
	for (char *fault = strtok(text, "\n"); fault; fault = strtok(NULL, "\n")) {
		if (!is_excused(fault))
			wrong("%s", fault);
	}
	put_text(chip.control, "clear");
}

/* A bit that is written takes up to three output writes, and one that is read two. */
static void measure(struct operation *operation)
{
	char state[TEXT_SIZE];
	long start = now();

	snprintf(trial, sizeof(trial), "%s without a fault", operation->name);
	operation->run();
	operation->ns = now() - start;

	get_text(chip.state, state);
	operation->edges = 2 * value_of(state, "\nframes=") + 3 * value_of(state, "\nclocks=") -
			   value_of(state, "\nreads=") * (chip.is_led ? 8 : 4) +
			   value_of(state, "\nrmw_nibbles=");
	if (!operation->edges)
		wrong("nothing was sent");
	judge();
}

static void hold_up(const struct operation *operation, int edge, int us, bool after)
{
	const char *when = after ? "after" : "before";

	snprintf(trial, sizeof(trial), "fault %d, %d us %s edge %d of a %s",
		 ++faults, us, when, edge, operation->name);
	put_text(chip.sim, "stall %d %d %s", edge, us, when);
	operation->run();
	put_text(chip.sim, "stall 0 0 before");
	judge();
}

static void *saboteur(void *unused)
{
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(1, &cpus);
	if (sched_setaffinity(0, sizeof(cpus), &cpus) || prctl(PR_SET_TIMERSLACK, 1))
		err(1, "saboteur");

	while (!sem_wait(&sabotage_due)) {
		usleep(sabotage_ns / 1000);
		put_text(chip.control, "%s", sabotage);
		in_flight += running;
		sem_post(&sabotage_done);
	}
	return unused;
}

static void disturb(const struct operation *operation, enum fault fault)
{
	int address = random() % chip.words, bit = random() % (chip.is_led ? 8 : 4);

	if (fault == FLIP)
		sprintf(sabotage, "flip %d %d", address, bit);
	else
		strcpy(sabotage, fault == RESET ? "reset" : "scramble");
	sabotage_ns = random() % 1000 * operation->ns / 1000;
	snprintf(trial, sizeof(trial), "fault %d, %s %ld ns into a %s",
		 ++faults, sabotage, sabotage_ns, operation->name);

	sem_post(&sabotage_due);
	running = true;
	operation->run();
	running = false;
	sem_wait(&sabotage_done);

	refresh();
	/* A TM1650 takes two slow scans to find its key again. */
	usleep(200000);
	judge();
	*sabotage = '\0';
}

static void random_fault(const struct operation *operation)
{
	enum fault fault = random() % FAULTS;
	int edges = operation->edges, us;

	if (fault > STALL_AFTER) {
		disturb(operation, fault);
		return;
	}

	if (edges > HEAD_EDGES && random() % 4 == 0)
		edges = HEAD_EDGES;
	us = STALL_MIN_US + random() % (STALL_MAX_US - STALL_MIN_US);
	hold_up(operation, 1 + random() % edges, us, fault == STALL_AFTER);
}

static void open_chip(const char *name)
{
	char text[TEXT_SIZE];

	chip.name = name;
	chip.ram = open_path(O_RDWR, DISPLAYS "%s/ram", name);
	chip.blank = open_path(O_WRONLY, DISPLAYS "%s/blank", name);
	chip.refresh = open_path(O_WRONLY, DISPLAYS "%s/refresh", name);
	chip.chip_ram = openat(open_path(O_PATH, DISPLAYS "%s", name), "chip_ram", O_RDONLY);
	chip.sim = open_path(O_WRONLY, SIM "control");
	chip.control = open_path(O_WRONLY, SIM "%s/control", name);
	chip.glass = open_path(O_RDONLY, SIM "%s/glass", name);
	chip.state = open_path(O_RDONLY, SIM "%s/state", name);
	chip.faults = open_path(O_RDONLY, SIM "%s/faults", name);

	get_text(open_path(O_RDONLY, DISPLAYS "%s/chip", name), text);
	chip.is_led = strncmp(text, "ht", 2);
	chip.size = get_text(chip.glass, text);
	chip.words = (get_text(open_path(O_RDONLY, SIM "%s/ram", name), text) - 1) >> chip.is_led;
}

int main(int argc, char **argv)
{
	int kinds = sizeof(operations) / sizeof(operations[0]);
	pthread_t thread;

	if (argc < 6)
		errx(2, "usage: upset NAME EVENT-DEVICE SEED COUNT|sweep KEY=VALUE...");
	open_chip(argv[1]);
	chip.keypad = argv[2];
	chip.wanted = argv + 5;
	srandom(atoi(argv[3]));
	put_text(chip.sim, "seed %s", argv[3]);
	if (chip.is_led && strcmp(chip.keypad, "-"))
		operations[kinds - 1].run = read_keys;
	else if (chip.chip_ram < 0)
		kinds--;

	/* If the driver were wrong about the pins, the glass would differ. */
	memset(pins, 0xff, sizeof(pins));
	if (pwrite(chip.ram, pins, chip.size, 0) < 0 || pread(chip.ram, pins, chip.size, 0) < 0)
		err(1, "ram");
	for (int i = 0; i < chip.size; i++)
		picture[i] = random() & pins[i];
	if (write(chip.ram, picture, chip.size) != chip.size)
		err(1, "ram");
	judge();
	for (int i = 0; i < kinds; i++)
		measure(&operations[i]);

	sem_init(&sabotage_due, 0, 0);
	sem_init(&sabotage_done, 0, 0);
	if (pthread_create(&thread, NULL, saboteur, NULL))
		errx(1, "cannot start a thread");

	for (int i = atoi(argv[4]); i; i--)
		random_fault(&operations[random() % kinds]);

	for (int i = 0; i < 2 && !strcmp(argv[4], "sweep"); i++) {
		int last = i && operations[i].edges > SWEEP_EDGES ? SWEEP_EDGES :
			operations[i].edges;

		for (int edge = 1; edge <= last; edge++) {
			/* The same change there and back, so that each write keeps its number. */
			srandom(1);
			hold_up(&operations[i], edge, STALL_MAX_US, false);
			srandom(1);
			hold_up(&operations[i], edge, STALL_MAX_US, true);
		}
	}
	printf("%d %d %d\n", faults, in_flight, late_edges);

	return 0;
}
