# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay parameter changes what it should in the tree, and no more."""

import itertools
import os
import tempfile
import unittest
from pathlib import Path

from rig import kernel, overlay
from rig.host import run

from .trees import added, encode, load, overlays, parameters, properties

HIGH, LOW, PULL_UP = 0, 1, 16
BTN_TRIGGER_HAPPY1 = 0x2c0
GONE = None

LCD_BUS, LED_BUS = "/ht162x-bus@1b", "/hm1623-bus@6"
LCD, LED = f"{LCD_BUS}/display@11", f"{LED_BUS}/display@5"
MAX_BUS = "/max7219-bus@b"
MAX = f"{MAX_BUS}/display@8"
TWO = "/led-display@18"
WDT = f"{LCD}/watchdog"


def matrix(k_lines, ks_lines):
    return [(f"k{m}_ks{n + 1}", m - 1, n, 10 * (m - 1) + n + 1)
            for m in k_lines for n in range(ks_lines)]


COMPATIBLE = {
    "ht1621": ["holtek,ht1621"],
    "ht1622": ["holtek,ht1622"],
    "ht1623": ["holtek,ht1623"],
    "pdc-6x1": ["holtek,ht1621"],
    "dm8ba10": ["titanmec,tm1622", "holtek,ht1622"],
    "kt-lcd3": ["holtek,ht1622"],
    "sonoff-elite": ["titanmec,tm1621", "holtek,ht1621"],
}

# The chip, the digits, and the keys in the order of the keymap. A key is the
# name of its parameter, its row, its column and its BTN_TRIGGER_HAPPY.
LEDS = {
    "fd655": ("fdhisi,fd655", 4, []),
    "fd6551": ("fdhisi,fd6551", 4, []),
    "max7219": ("maxim,max7219", 8, []),
    "hm1623": ("hmsemi,hm1623", 7, matrix((1, 2, 3), 10)),
    "tm1618": ("titanmec,tm1618", 4, matrix((2,), 5)),
    "tm1620": ("titanmec,tm1620", 6, []),
    "tm1628": ("titanmec,tm1628", 7, matrix((1, 2), 10)),
    "tm1637": ("titanmec,tm1637", 6, matrix((1, 2), 8)),
    "tm1637-6": ("titanmec,tm1637", 0, []),
    "tm1638": ("titanmec,tm1638", 8, [
        (f"s{n}", 2, column, n)
        for n, column in enumerate((0, 2, 4, 6, 1, 3, 5, 7), 1)]),
    "tm1638-qyf": ("titanmec,tm1638", 0, [
        (f"s{n + 1}", *divmod(n, 8), n + 1) for n in range(16)]),
    "tm1640": ("titanmec,tm1640", 16, []),
    "tm1650": ("titanmec,tm1650", 4, matrix((1, 2, 3, 4), 7)),
}
TWO_WIRE = ("fd655", "fd6551", "tm1637", "tm1637-6", "tm1640", "tm1650")
KEYS_OFF = ("tm1637", "tm1650")


def led_node(name):
    return TWO if name in TWO_WIRE else MAX if name == "max7219" else LED


def gpio(pin, flags):
    board = load()
    path = board.find("__symbols__").strings("gpio")[0]
    return [board.find(path).phandle, pin, flags]


def keymap(name, changed=None):
    return [row << 24 | column << 16
            | (28 if param == changed else BTN_TRIGGER_HAPPY1 + number - 1)
            for param, row, column, number in LEDS[name][2]]


# A case maps parameters to the properties that they change. A key without a
# colon is a node, and its value is the path that the node moves to.

def common_cases(chip):
    return {
        "label=hall-2": {f"{chip}:label": "hall-2"},
        "write_hz=20000": {f"{chip}:write-clock-hz": 20000},
        "read_hz=30000": {f"{chip}:read-clock-hz": 30000},
        "retain": {f"{chip}:retain-state-shutdown": []},
        "retain=off": {},
    }


def text_cases(chip):
    return {
        "message=12.5 C": {f"{chip}:default-message": "12.5 C"},
        r"message=3\x2c14": {f"{chip}:default-message": "3,14"},
        "rotate=180": {f"{chip}:rotation": 180},
    }


def lcd_cases(name):
    light = {"/ht162x-backlight@12:compatible": "gpio-leds",
             "/ht162x-backlight@12/led-0:gpios": gpio(18, HIGH),
             "/ht162x-backlight@12/led-0:label": "lcd::backlight"}
    on = {f"{WDT}:status": "okay"}
    cases = common_cases(LCD) | {
        "cs_pin=26": {f"{LCD}:cs-gpios": gpio(26, LOW), f"{LCD}:reg": 26,
                      LCD: f"{LCD_BUS}/display@1a"},
        "wr_pin=10": {f"{LCD_BUS}:wr-gpios": gpio(10, LOW),
                      LCD_BUS: "/ht162x-bus@a"},
        "data_pin=9": {f"{LCD_BUS}:data-gpios": gpio(9, HIGH)},
        "rd_pin=23": {f"{LCD_BUS}:rd-gpios": gpio(23, LOW)},
        "rd_pin=0": {f"{LCD_BUS}:rd-gpios": gpio(0, LOW)},
        "irq_pin=24": {f"{LCD}:irq-gpios": gpio(24, LOW | PULL_UP)},
        "backlight_pin=18": light,
        "backlight_label=lamp": {},
        "backlight_label=lamp,backlight_pin=18":
            light | {"/ht162x-backlight@12/led-0:label": "lamp"},
        "buzzer": {f"{LCD}:holtek,buzzer": [], f"{LCD}:#pwm-cells": 3},
        "buzzer=off": {},
        "clock_source=external": {f"{LCD}:holtek,clock-source": "external"},
        "wdt": on,
        "wdt_action=panic": on | {f"{WDT}:holtek,action": "panic"},
        "wdt_timeout=60": on | {f"{WDT}:timeout-sec": 60},
        "wdt=off": {f"{WDT}:status": GONE},
        "wdt=off,wdt_action=panic,wdt_timeout=9": {f"{WDT}:status": GONE},
        "wdt_action=panic,wdt_timeout=9,wdt=0": {f"{WDT}:status": GONE},
    }
    if "holtek,ht1621" in COMPATIBLE[name]:
        cases |= {"bias=2": {f"{LCD}:holtek,bias": 2},
                  "commons=3": {f"{LCD}:holtek,commons": 3}}
    return cases if name.startswith("ht162") else cases | text_cases(LCD)


def pin_cases(name):
    if name in TWO_WIRE:
        return {"clk_pin=11": {f"{TWO}:clk-gpios": gpio(11, HIGH)},
                "dio_pin=12": {f"{TWO}:dio-gpios": gpio(12, PULL_UP),
                               TWO: "/led-display@c"}}
    if name == "max7219":
        return {"cs_pin=7": {f"{MAX}:cs-gpios": gpio(7, LOW), f"{MAX}:reg": 7,
                             MAX: f"{MAX_BUS}/display@7"},
                "clk_pin=21": {f"{MAX_BUS}:clk-gpios": gpio(21, HIGH),
                               MAX_BUS: "/max7219-bus@15"},
                "din_pin=20": {f"{MAX_BUS}:din-gpios": gpio(20, HIGH)}}
    return {
        "stb_pin=12": {f"{LED}:stb-gpios": gpio(12, LOW), f"{LED}:reg": 12,
                       LED: f"{LED_BUS}/display@c"},
        "clk_pin=11": {f"{LED_BUS}:clk-gpios": gpio(11, HIGH),
                       LED_BUS: "/hm1623-bus@b"},
        "din_pin=20": {f"{LED_BUS}:din-gpios": gpio(20, PULL_UP)},
        "dio_pin=20": {f"{LED_BUS}:din-gpios": gpio(20, PULL_UP)},
        "dout_pin=19": {f"{LED_BUS}:dout-gpios": gpio(19, PULL_UP)},
    }


def key_cases(name, chip):
    cases = {"poll_ms=50": {f"{chip}:poll-interval": 50},
             "autorepeat": {f"{chip}:autorepeat": []}, "autorepeat=no": {}}
    if name in KEYS_OFF:
        return cases | {"keys": {f"{chip}:linux,keymap": keymap(name)}}
    params = [param for param, *_ in LEDS[name][2]]
    return cases | {
        "keys=on": {},
        "keys=off": {f"{chip}:linux,keymap": GONE},
        f"keys=off,{params[0]}=28": {f"{chip}:linux,keymap": GONE},
    } | {f"{param}=28": {f"{chip}:linux,keymap": keymap(name, param)}
         for param in params}


def glass_cases(name, chip):
    digits, leds = f"{chip}/digits/digit@", f"{chip}/leds/led@"
    cases = {
        f"digits={count}": {
            f"{digits}{n:x}:status": "okay" if n < count else "disabled"
            for n in range(LEDS[name][1])}
        | ({f"{chip}/leds:status": "okay" if count else "disabled"}
           if name == "tm1638" else {})
        for count in range(LEDS[name][1] + 1) if LEDS[name][1]}
    own: dict[str, dict[str, object]] = {
        "tm1637": {"colon_point": {f"{digits}1:point": [1, 7]},
                   "colon_point=off": {}, "points=off": {},
                   "points": {f"{digits}1:colon": GONE} | {
                       f"{digits}{n}:point": [n, 7] for n in range(6)}},
        "tm1637-6": {}, "tm1640": {}, "fd655": {}, "fd6551": {},
        "tm1650": {"colon=off": {}, "colon": {f"{digits}1:colon": [1, 7]} | {
            f"{digits}{n}:point": GONE for n in range(4)}},
        "tm1638": {
            "green": {f"{leds}{n},9:status": "okay" for n in range(8)},
            "swap_colors": {f"{leds}{n},{seg}:reg": [n, 17 - seg]
                            for n in range(8) for seg in (8, 9)}},
        "tm1638-qyf": {"swapped": {
            f"{digits}{n}:{part}": [[grid, seg] for grid in grids]
            for n, seg in enumerate((3, 2, 1, 0, 7, 6, 5, 4))
            for part, grids in (("segments", range(7)), ("point", [7]))}},
    }
    return cases | own.get(name, {"grids=5": {f"{chip}:hmsemi,grids": 5}})


def chain_cases():
    digits = f"{MAX}/digits"

    def wired(grids):
        return {f"{digits}/digit@{n:x}:{part}": [[grid, seg] for seg in segs]
                for n, grid in enumerate(grids) for part, segs in (
                    ("segments", range(6, -1, -1)), ("point", [7]))}

    def fitted(nodes, count):
        return {f"{digits}/digit@{n:x}:status": "okay" if n < count
                else "disabled" for n in nodes}

    return {
        "modules=1": {}, "reversed": wired(range(32)),
        "modules=3": {f"{MAX}:#daisy-chained-devices": 3}
        | fitted(range(8, 32), 24),
        "far_left": {},
        "digits=3": {f"{digits}:status": "okay"} | fitted(range(1, 8), 3)
        | wired([2, 1, 0, 0, 0, 0, 0, 0])}


def led_cases(name):
    chip = led_node(name)
    return (common_cases(chip) | text_cases(chip) | pin_cases(name)
            | (chain_cases() if chip == MAX else glass_cases(name, chip))
            | (key_cases(name, chip) if LEDS[name][2] else {})
            | {"brightness=0": {f"{chip}:default-brightness": 0},
               "max_brightness=4": {f"{chip}:max-brightness": 4}})


def cases(name):
    return led_cases(name) if name in LEDS else lcd_cases(name)


def every_parameter(name):
    return list({line.split("=")[0]: line
                 for line, changes in reversed(cases(name).items())
                 if "," not in line and changes}.values())


def changed(before, changes):
    after = dict(before)
    for key, value in changes.items():
        if value is GONE:
            del after[key]
        elif ":" in key:
            after[key] = encode(value)
        else:
            after = {name.replace(key, value): after[name] for name in after}
    return after


def wiring(*lines):
    return {name: value for name, value in added(*lines).items()
            if "/digits" not in name and "/leds" not in name}


class Defaults(unittest.TestCase):
    def test_the_overlays(self):
        self.assertEqual(set(overlays()), {*LEDS, *COMPATIBLE})

    def test_lcd(self):
        for name, compatible in COMPATIBLE.items():
            with self.subTest(name):
                self.assertEqual(wiring(name), changed({}, {
                    f"{LCD_BUS}:compatible": "holtek,ht162x-bus",
                    f"{LCD_BUS}:#address-cells": 1,
                    f"{LCD_BUS}:#size-cells": 0,
                    f"{LCD_BUS}:wr-gpios": gpio(27, LOW),
                    f"{LCD_BUS}:data-gpios": gpio(22, HIGH),
                    f"{LCD}:compatible": compatible,
                    f"{LCD}:reg": 17,
                    f"{LCD}:cs-gpios": gpio(17, LOW),
                    f"{WDT}:status": "disabled"}))

    def test_led(self):
        self.assertEqual(wiring("hm1623"), changed({}, {
            f"{LED_BUS}:compatible": "hmsemi,hm1623-bus",
            f"{LED_BUS}:#address-cells": 1,
            f"{LED_BUS}:#size-cells": 0,
            f"{LED_BUS}:clk-gpios": gpio(6, HIGH),
            f"{LED_BUS}:din-gpios": gpio(13, PULL_UP),
            f"{LED}:compatible": "hmsemi,hm1623",
            f"{LED}:reg": 5,
            f"{LED}:stb-gpios": gpio(5, LOW),
            f"{LED}:linux,keymap": keymap("hm1623")}))

    def test_relatives(self):
        for name, (chip, _, keys) in LEDS.items():
            node = load(name).find(led_node(name))
            self.assertEqual(node.strings("compatible"), [chip])
            self.assertEqual(node.props.get("linux,keymap"), encode(
                keymap(name)) if keys and name not in KEYS_OFF else None)
        self.assertEqual(wiring("tm1640"), changed({}, {
            f"{TWO}:compatible": "titanmec,tm1640",
            f"{TWO}:clk-gpios": gpio(23, HIGH),
            f"{TWO}:dio-gpios": gpio(24, PULL_UP)}))

    def test_they_ask_of_a_board_only_what_every_pi_has(self):
        for name, blob in overlays().items():
            with self.subTest(name):
                tree = overlay.parse(blob)
                self.assertEqual(tree.strings("compatible"), ["brcm,bcm2835"])
                self.assertEqual(list(tree.find("__fixups__").props), ["gpio"])
                self.assertEqual(
                    {node.props["target-path"] for node in tree.children
                     if "target-path" in node.props}, {b"/\0"})


class Parameters(unittest.TestCase):
    def test_each_parameter(self):
        for name in overlays():
            for params, changes in cases(name).items():
                with self.subTest(f"{name},{params}"):
                    self.assertEqual(added(f"{name},{params}"),
                                     changed(added(name), changes))

    # DTMERGE names the Pi's own program, which Debian does not have.
    if os.environ.get("DTMERGE"):
        def test_the_same_under_dtmerge(self):
            work = Path(self.enterContext(tempfile.TemporaryDirectory()))
            for name, blob in overlays().items():
                (work / "new.dtbo").write_bytes(blob)
                for params in "label=x", *cases(name):
                    run(os.environ["DTMERGE"], kernel.board_tree(), "dtb",
                        "new.dtbo", *params.split(","), cwd=work)
                    tree = overlay.parse((work / "dtb").read_bytes())
                    # It also gives the board's I2C buses further labels.
                    for label in "i2c_arm", "i2c_vc":
                        tree.find("__symbols__").props.pop(label, None)
                    self.assertEqual(properties(tree), properties(
                        load(f"{name},{params}")), (name, params))

    def test_no_parameter_lacks_a_case(self):
        for name in overlays():
            with self.subTest(name):
                self.assertEqual(parameters(name), {
                    params.split("=")[0] for params in cases(name)})

    def test_dtoverlay_keeps_half_of_its_spare_bytes(self):
        for name, blob in overlays().items():
            for params in [], every_parameter(name):
                self.assertLessEqual(overlay.growth(blob, params),
                                     overlay.SPARE_BYTES / 2, name)

    def test_max7219_in_every_arrangement(self):
        for (modules, digits), far, backward in itertools.product(
                [*((1, n) for n in range(1, 9)), (2, 8), (3, 8), (4, 8)],
                (0, 1), (0, 1)):
            line = (f"max7219,modules={modules},digits={digits},"
                    f"far_left={far},reversed={backward}")
            chip = load(line).find("max7219-bus/display")
            grids = [8 * module + dig
                     for module in sorted(range(modules), reverse=far > 0)
                     for dig in sorted(range(digits), reverse=not backward)]
            self.assertEqual(
                sorted((*digit.cells("reg"), digit.cells("segments")[0])
                       for digit in chip.find("digits").children
                       if digit.props.get("status") != b"disabled\0"),
                list(enumerate(grids)), line)
            self.assertEqual(chip.props.get(
                "#daisy-chained-devices", b"\1")[-1], modules)

    def test_order_does_not_matter(self):
        for name in overlays():
            params = every_parameter(name)
            with self.subTest(name):
                self.assertEqual(added(",".join([name, *params])),
                                 added(",".join([name, *params[::-1]])))

    def test_bad_parameters_are_refused(self):
        for line, cause in {
            "ht1622,bias=2": "bias=2: unknown parameter",
            "ht1621,message=1": "message=1: unknown parameter",
            "ht1621,watchdog": "watchdog: unknown parameter",
            "ht1621,cs_pin=GPIO4": "'GPIO4' is not a number",
            "ht1621,buzzer=loud": "'loud' is not a number",
            "hm1623,digits=8": "'8' is not one of 0, 1, 2, 3, 4, 5, 6, 7",
            "max7219,modules=5": "'5' is not one of 1, 2, 3, 4",
            "max7219,digits=9": "'9' is not one of 0, 1, ",
            "tm1640,digits=17": "'17' is not one of 0, 1, ",
        }.items():
            with self.subTest(line):
                self.assertRaisesRegex(overlay.OverlayError, cause, load, line)

    def test_a_tree_of_any_size_can_be_written(self):
        base = kernel.board_tree().read_bytes()
        for size in range(1100):
            tree = overlay.Node("", {"padding": bytes(size)})
            self.assertEqual(overlay.parse(overlay.flatten(tree, base)), tree)


class TwoLoads(unittest.TestCase):
    def assert_independent(self, first, second, buses):
        """Both displays are there, each as if it had been loaded alone."""
        both = added(first, second)
        self.assertEqual(both, added(first) | added(second))
        self.assertEqual(both, added(second, first))
        self.assertEqual(sum(name.endswith((":cs-gpios", ":stb-gpios"))
                             for name in both), 2)
        self.assertEqual(sum(name.endswith((":wr-gpios", ":clk-gpios"))
                             for name in both), buses)
        handles = [node.phandle for _, node in load(first, second).walk()
                   if node.phandle]
        self.assertEqual(len(handles), len(set(handles)))

    def test_another_select_pin_shares_the_lines(self):
        for name in COMPATIBLE:
            with self.subTest(name):
                self.assert_independent(
                    f"{name},label=a,rd_pin=23,buzzer,wdt,backlight_pin=18",
                    f"{name},label=b,cs_pin=4,backlight_pin=19", buses=1)
        self.assert_independent("hm1623,dout_pin=19",
                                "hm1623,stb_pin=12,digits=4,keys=off", buses=1)

    def test_different_chips_share_the_lines(self):
        self.assert_independent("pdc-6x1", "dm8ba10,cs_pin=4", buses=1)
        self.assert_independent("hm1623", "tm1638,stb_pin=4", buses=1)
        self.assert_independent("max7219,modules=2", "max7219,cs_pin=7", 1)

    def test_two_wire_modules_are_told_apart_by_their_data_pins(self):
        for second in "tm1640,clk_pin=20,dio_pin=21", "tm1637,dio_pin=21":
            self.assertEqual(added("tm1637", second),
                             added("tm1637") | added(second))

    def test_another_clock_pin_makes_another_bus(self):
        self.assert_independent(
            "pdc-6x1", "pdc-6x1,cs_pin=4,wr_pin=10,data_pin=9", buses=2)
        self.assert_independent(
            "hm1623", "hm1623,stb_pin=12,clk_pin=11,din_pin=20", buses=2)
        self.assert_independent("pdc-6x1", "hm1623", buses=2)

    def test_libfdt_applies_each_twice(self):
        work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, blob in overlays().items():
            with self.subTest(name):
                (work / "dtbo").write_bytes(blob)
                run("fdtoverlay", "-i", kernel.board_tree(), "-o", "dtb",
                    "dtbo", "dtbo", cwd=work)
                tree = overlay.parse((work / "dtb").read_bytes())
                self.assertLessEqual(added(name).items(),
                                     properties(tree).items())

    def test_the_board_loses_nothing(self):
        self.assertLess(properties(load()).items(),
                        properties(load("pdc-6x1", "hm1623")).items())
