// SPDX-License-Identifier: GPL-2.0-only
/* The overlays and their parameters. segctl is linked with this, and readme.c prints it. */

#include <stddef.h>

#include "table.h"

#define PARAMS(...)		.params = (const struct param[]){ __VA_ARGS__, { } }

/* Several of them */
#define LIST(...)		__VA_ARGS__

/* A pin's preset is its number. */
#define PIN(name, signal, gpio, help) \
	{ name, help, NULL, PARAM_PIN, .wire = signal, .pin = gpio }
#define SWITCH(name, preset, help) \
	{ name, help, preset, PARAM_SWITCH, .range = "on or off" }
#define NUMBER(name, low, high, preset, help) \
	{ name, help, preset, PARAM_NUMBER, low, high, .range = #low " to " #high }
#define KEY(name, preset, help) \
	{ name, help, preset, PARAM_KEY, 0, 767, .range = "0 to 767" }
#define ONE_OF_2(name, a, b, preset, help) \
	{ name, help, #preset, PARAM_WORD, .words = { #a, #b }, .range = #a " or " #b }
#define ONE_OF_3(name, a, b, c, preset, help) \
	{ name, help, #preset, PARAM_WORD, .words = { #a, #b, #c }, .range = #a ", " #b " or " #c }
#define TEXT(name, preset, help) \
	{ name, help, preset, .kind = PARAM_TEXT }

/* Any display */
#define WRITE_HZ(low, high, preset) \
	NUMBER("write_hz", low, high, #preset, "Highest write clock")
#define READ_HZ(low, high, preset) \
	NUMBER("read_hz", low, high, #preset, "Highest read clock")
#define NO_READ_HZ	TEXT("read_hz", NULL, "Has no effect, since the chip cannot be read")
#define DISPLAY \
	LIST(TEXT("label", "segdisp0, segdisp1, ...", \
		  "Name in /sys/class/segdisp: 1 to 24 of A-Z, a-z, 0-9, _ and -"), \
	     SWITCH("retain", "off", "Leave the picture on at power-off, reboot and unbind"))
#define TEXT_DISPLAY \
	LIST(DISPLAY, \
	     TEXT("message", "blank", "Text shown from boot on"), \
	     ONE_OF_2("rotate", 0, 180, 0, "Degrees by which the glass hangs turned"))
#define UPSIDE_DOWN	{ "It is upside down", .setting = "rotate=180" }

/* LCD chips */
#define HT162X \
	LIST(PIN("cs_pin", "CS", 17, "GPIO for CS"), \
	     PIN("wr_pin", "WR", 27, "GPIO for WR"), \
	     PIN("data_pin", "DATA", 22, "GPIO for DATA"), \
	     PIN("rd_pin", "RD", NO_PIN, "GPIO for RD"), \
	     PIN("irq_pin", "IRQ", NO_PIN, "GPIO for IRQ, pulled up"), \
	     PIN("backlight_pin", "BACKLIGHT", NO_PIN, \
		 "GPIO that lights the backlight when high"), \
	     TEXT("backlight_label", "\"lcd::backlight\"", \
		  "Name of the backlight in /sys/class/leds"), \
	     SWITCH("buzzer", "off", "A piezo is fitted on BZ"), \
	     SWITCH("wdt", "off, unless wdt_action or wdt_timeout is given", \
		    "Use the chip's watchdog"), \
	     ONE_OF_3("wdt_action", reboot, panic, notify, reboot, "What a bite on irq_pin does"), \
	     NUMBER("wdt_timeout", 1, 4294967, "15", "Watchdog timeout in seconds"), \
	     WRITE_HZ(10000, 300000, 150000), READ_HZ(10000, 150000, 75000))
#define HT1622	LIST(HT162X, ONE_OF_2("clock_source", rc, external, rc, "The chip's clock"))
#define HT1623 \
	LIST(HT162X, ONE_OF_3("clock_source", rc, crystal, external, rc, "The chip's clock"))
#define HT1621 \
	LIST(HT1623, \
	     ONE_OF_2("bias", 2, 3, 3, "For 1/2 or 1/3 bias"), \
	     ONE_OF_3("commons", 2, 3, 4, 4, "COM pins in use"))

/* LED chips */
#define DIGITS(most, preset)	NUMBER("digits", 0, most, #preset, "Number of digits")
#define GRIDS(most)		NUMBER("grids", 4, most, \
	"the fewest that hold the digits, or " #most " with digits=0", "Grids to scan")
#define BRIGHTNESS(most, preset)	NUMBER("brightness", 0, most, #preset, "Brightness at boot")
#define LIMIT(most)	NUMBER("max_brightness", 1, most, #most, "Highest brightness allowed")
#define LEDS	LIST(TEXT_DISPLAY, BRIGHTNESS(8, 8), LIMIT(8))
#define KEYS(preset) \
	LIST(SWITCH("keys", preset, "Make an input device for the keys"), \
	     NUMBER("poll_ms", 1, 10000, "20", "Time between key scans"), \
	     SWITCH("autorepeat", "off", "Repeat a held key"))
#define MATRIX(name) \
	LIST(KEYS("on"), \
	     KEY(name, \
		 "BTN_TRIGGER_HAPPY1, 704, for k1_ks1, rising by 1 with n and by 10 with m", \
		 "Code of the key between Km and KSn"))
#define BUTTONS(name) \
	LIST(KEYS("on"), \
	     KEY(name, "BTN_TRIGGER_HAPPYn, which is 703 + n", "Code of key Sn"))

#define STROBE(data, DATA, other, dout) \
	LIST(PIN("stb_pin", "STB", 5, "GPIO for STB"), \
	     PIN("clk_pin", "CLK", 6, "GPIO for CLK"), \
	     PIN(#data, #DATA, 13, "GPIO for " #DATA ", pulled up"), \
	     PIN(other, #DATA, 13, "Another name for " #data), \
	     PIN("dout_pin", "DOUT", NO_PIN, dout), \
	     WRITE_HZ(1000, 1000000, 500000))
#define STROBE_DIN(dout)	STROBE(din_pin, DIN, "dio_pin", dout)
#define STROBE_DIO \
	LIST(STROBE(dio_pin, DIO, "din_pin", "A second GPIO on DIO, for reading"), \
	     READ_HZ(1000, 1000000, 250000))

#define TWO_WIRE(DATA) \
	LIST(PIN("clk_pin", "CLK", 23, "GPIO for CLK"), \
	     PIN("dio_pin", #DATA, 24, "GPIO for " #DATA ", pulled up"))
#define TM1637	LIST(TWO_WIRE(DIO), WRITE_HZ(1000, 250000, 25000), READ_HZ(1000, 200000, 3000))
#define TM1650	LIST(TWO_WIRE(DAT), WRITE_HZ(1000, 500000, 100000))

#define DIG1_TO_4	"Its four digits are on DIG1 to DIG4, from the left."
#define PLAIN_WIRING \
	"Digit n, from 0 at the left, is on GRID n+1, with a to g and the point on SEG1 to SEG8."

/* In the order of their names */
const struct overlay overlay_table[] = {
{
	"dm8ba10", "DM8BA10 LCD module: ten 16-segment characters on a TM1622.",
	PARAMS(HT1622, TEXT_DISPLAY),
	.variants = { UPSIDE_DOWN },
}, {
	"fd655", "FD655 LED controller, as in TV boxes.", DIG1_TO_4,
	PARAMS(TM1650, NO_READ_HZ, DIGITS(4, 4), TEXT_DISPLAY, BRIGHTNESS(3, 3), LIMIT(3)),
	.variants = { UPSIDE_DOWN },
	.looks_like_i2c = true,
}, {
	"fd6551", "FD6551 LED controller, as in TV boxes.", DIG1_TO_4,
	PARAMS(TM1650, NO_READ_HZ, DIGITS(4, 4), LEDS),
	.variants = { UPSIDE_DOWN },
	.looks_like_i2c = true,
}, {
	"hm1623", "HM1623 or TM1623 LED and key controller.",
	PLAIN_WIRING
	" Load it, or any other overlay with an stb_pin, again with another stb_pin, and the same clk_pin and din_pin, for a second chip on the same lines.",
	.aliases = { "TM1623" },
	PARAMS(STROBE_DIN("GPIO for DOUT, pulled up. Without it, keys are read on DIN"),
	       READ_HZ(1000, 1000000, 250000), DIGITS(7, 7), GRIDS(7), MATRIX("k<1-3>_ks<1-10>"),
	       LEDS),
	.variants = { UPSIDE_DOWN },
}, {
	"ht1621", "HT1621, HT1621B or TM1621 LCD controller with any glass.",
	"It has 32 x 4 cells of RAM, and no text. Load it, or any other HT162x overlay, again with another cs_pin, and the same wr_pin and data_pin, for a second chip on the same lines.",
	.aliases = { "HT1621B", "TM1621", "TM1621B", "CS1621", "VK1621", "VK1621B" },
	PARAMS(HT1621, DISPLAY),
}, {
	"ht1622", "HT1622 or TM1622 LCD controller with any glass.",
	"It has 32 x 8 cells of RAM, and no text.",
	.aliases = { "TM1622", "VK1622" },
	PARAMS(HT1622, DISPLAY),
}, {
	"ht1623", "HT1623 LCD controller with any glass.",
	"It has 48 x 8 cells of RAM, and no text.",
	.aliases = { "VK1623" },
	PARAMS(HT1623, DISPLAY),
}, {
	"kt-lcd3", "KT-LCD3 e-bike display, on an HT1622.",
	"Its rows are speed, odometer, time, power, temperature and assist level. Not seen on hardware.",
	.aliases = { "LCD3", "Kunteng LCD3" },
	PARAMS(HT1622, TEXT_DISPLAY),
	.variants = { UPSIDE_DOWN },
}, {
	"max7219", "MAX7219 module: eight LED digits with points, or a chain of them.",
	"It also describes the digits of the ZeroSeg. A chain is one row. Load it again with another cs_pin, and the same clk_pin and din_pin, for a second display on the same lines.",
	.aliases = { "MAX7221", "MAX7219CNG", "MAX7219CWG", "MAX7219ENG", "MAX7219EWG",
		     "MAX7221CNG", "MAX7221CWG", "ZeroSeg" },
	PARAMS(PIN("cs_pin", "CS", 8, "GPIO for CS, also marked LOAD"),
	       PIN("clk_pin", "CLK", 11, "GPIO for CLK"),
	       PIN("din_pin", "DIN", 10, "GPIO for DIN"),
	       WRITE_HZ(1000, 10000000, 500000), NO_READ_HZ,
	       NUMBER("modules", 1, 4, "1", "Modules in the chain"),
	       SWITCH("far_left", "off", "The module farthest from the Pi is on the left"),
	       SWITCH("reversed", "off", "DIG0 is the left digit of each module"),
	       NUMBER("digits", 0, 8, "8",
		      "Digits from DIG0 on, where 0 is the bare chip. A chain takes only 0 or 8"),
	       TEXT_DISPLAY, BRIGHTNESS(16, 8), LIMIT(16)),
	.variants = {
		{ "The digits are in reverse order", .setting = "reversed" },
		{ "The modules of a chain are in reverse order", .setting = "far_left" },
		UPSIDE_DOWN,
	},
	.needs_5v = true,
}, {
	"pdc-6x1", "PDC-6X1 LCD module: six 7-segment digits on an HT1621.",
	"It has the icons battery-1 to battery-3.",
	.aliases = { "PDC-6X1-V1.0" },
	PARAMS(HT1621, TEXT_DISPLAY),
	.variants = { UPSIDE_DOWN },
}, {
	"sonoff-elite", "The LCD of the Sonoff THR316D and POWR316D, on a TM1621.",
	"It has two rows of four digits, and the icons celsius, fahrenheit, humidity, energy and mains.",
	.aliases = { "Sonoff", "THR316D", "POWR316D", "THR320D", "POWR320D" },
	PARAMS(HT1621, TEXT_DISPLAY),
	.variants = { UPSIDE_DOWN },
}, {
	"tm1618", "TM1618 LED and key controller.",
	"Digit n, from 0 at the left, is on GRID n+1, with a to e on SEG1 to SEG5, and f, g and the point on SEG12 to SEG14.",
	.aliases = { "AiP1618" },
	PARAMS(STROBE_DIO, DIGITS(4, 4), GRIDS(7), KEYS("on"),
	       KEY("k2_ks<1-5>", "BTN_TRIGGER_HAPPY11, 714, for k2_ks1, rising by 1 with n",
		   "Code of the key between K2 and KSn"), LEDS),
	.variants = { UPSIDE_DOWN },
}, {
	"tm1620", "TM1620 LED controller.", PLAIN_WIRING,
	.aliases = { "AiP1620" },
	PARAMS(STROBE_DIN("GPIO for DOUT of other chips on the same lines"), NO_READ_HZ,
	       DIGITS(6, 6), GRIDS(6), LEDS),
	.variants = { UPSIDE_DOWN },
}, {
	"tm1628", "TM1628, FD628, PT6964 or AiP1628 LED and key controller.", PLAIN_WIRING,
	.aliases = { "FD628", "PT6964", "AiP1628", "HT1628", "HT1628B", "SM1628", "TM1628A" },
	PARAMS(STROBE_DIO, DIGITS(7, 7), GRIDS(7), MATRIX("k<1-2>_ks<1-10>"), LEDS),
	.variants = { UPSIDE_DOWN },
}, {
	"tm1637", "TM1637 module: four LED digits with a colon, or with points.",
	.aliases = { "AiP1637", "GN1637", "Grove", "Grove 4-Digit Display", "HW-069" },
	PARAMS(TM1637, SWITCH("points", "off", "Each digit has a point, and there is no colon"),
	       SWITCH("colon_point", "off", "The colon also serves as the second digit's point"),
	       DIGITS(6, 4), KEYS("off"), LEDS),
	.variants = {
		{ "The digits are right, but not the points or the colon", .setting = "points" },
		{ "It has six digits", .overlay = "tm1637-6" },
		UPSIDE_DOWN,
	},
}, {
	"tm1637-6", "TM1637 module: six LED digits with points.",
	PARAMS(TM1637, LEDS),
	.variants = {
		{ "It has four digits", .overlay = "tm1637" },
		{ "It reads 321654", "digits=6,points", "tm1637" },
		UPSIDE_DOWN,
	},
}, {
	"tm1638", "LED&KEY or JY-LKM1638 board: eight digits, eight LEDs and eight keys.",
	"Its chip is a TM1638.",
	.aliases = { "LED&KEY", "LED and KEY", "JY-LKM1638", "LKM1638", "AiP1638", "HW-154" },
	PARAMS(STROBE_DIO,
	       NUMBER("digits", 0, 8, "8", "Number of digits, where 0 is the bare chip"),
	       SWITCH("green", "off", "The LEDs have a second colour"),
	       SWITCH("swap_colors", "off", "Red is on SEG10, and green on SEG9"),
	       BUTTONS("s<1-8>"), LEDS),
	.variants = {
		{ "It is scrambled, and the board has 16 keys", .overlay = "tm1638-qyf" },
		UPSIDE_DOWN,
	},
}, {
	"tm1638-qyf", "QYF-TM1638 board: eight digits and 16 keys, with no LEDs.",
	.aliases = { "QYF", "QYF-TM1638" },
	PARAMS(STROBE_DIO,
	       SWITCH("swapped", "off",
		      "The two groups of four digits are swapped, as on boards marked Ver 1.0"),
	       BUTTONS("s<1-16>"), LEDS),
	.variants = {
		{ "The two groups of four digits are swapped", .setting = "swapped" },
		{ "It is scrambled, and the board has eight keys", .overlay = "tm1638" },
		UPSIDE_DOWN,
	},
}, {
	"tm1640", "TM1640 module: 16 LED digits with points.",
	.aliases = { "AiP1640", "GN1640", "TM1640B", "JY-LM1640" },
	PARAMS(TWO_WIRE(DIN), WRITE_HZ(1000, 1000000, 250000), NO_READ_HZ, DIGITS(16, 16),
	       LEDS),
	.variants = { UPSIDE_DOWN },
}, {
	"tm1650", "TM1650, FD650 or AiP650 module: four LED digits with points, or with a colon.",
	"It is no I2C device, even if it is marked so, and needs pins of its own.",
	.aliases = { "FD650", "FD650B", "AiP650", "AiP650E", "DFR0645" },
	PARAMS(TM1650, READ_HZ(1000, 500000, 100000),
	       SWITCH("colon", "off", "There is a colon, and no points"),
	       DIGITS(4, 4), KEYS("off"), LEDS),
	.variants = {
		{ "The digits are right, but not the points or the colon", .setting = "colon" },
		UPSIDE_DOWN,
	},
	.looks_like_i2c = true,
}, { }
};
