# SPDX-License-Identifier: GPL-2.0-only
# suite: delivery
"""The bindings accept right descriptions, and name the fault in wrong ones."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from lint import schema
from rig.host import run

WIRES = "wr-gpios = <&gpio 2 1>; data-gpios = <&gpio 3 0>;"
CS = "cs-gpios = <&gpio 1 1>;"
IRQ = "irq-gpios = <&gpio 4 1>;"
LINES = "clk-gpios = <&gpio 6 0>; din-gpios = <&gpio 7 0>;"
DIO = "clk-gpios = <&gpio 6 0>; dio-gpios = <&gpio 7 0>;"
STB = "stb-gpios = <&gpio 5 1>;"
ADDRESSES = "#address-cells = <1>; #size-cells = <0>;"
HT1621 = 'compatible = "holtek,ht1621";'
HM1623 = 'compatible = "hmsemi,hm1623";'
MAX7219 = 'compatible = "maxim,max7219";'

BOARD = """/dts-v1/;
/ {
    compatible = "brcm,bcm2835";
    model = "test";
    #address-cells = <1>;
    #size-cells = <1>;
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    %s
};
"""


def node(*body):
    return f"display {{ {' '.join(body)} }};"


def lcd(*body, chip="ht1621"):
    return node(f'compatible = "holtek,{chip}";', CS, WIRES, *body)


def led(*body):
    return node(HM1623, STB, LINES, *body)


def titan(chip, *body):
    lines = DIO if chip in ("tm1637", "tm1640", "tm1650") else STB + LINES
    return node(f'compatible = "titanmec,{chip}";', lines, *body)


def maxim(*body):
    return node(MAX7219, CS, LINES, *body)


def fd655(*body):
    return node('compatible = "fdhisi,fd655";', DIO, *body)


def bus(family, lines, *child):
    return (f'shared {{ compatible = "{family}-bus"; {ADDRESSES} {lines} '
            f"display@1 {{ {' '.join(child)} }}; }};")


def lcd_bus(*child, lines=WIRES):
    return bus("holtek,ht162x", lines, *child)


def led_bus(*child, lines=LINES):
    return bus("hmsemi,hm1623", lines, *child)


def digit(more="", count=7, last="0 0", reg="reg = <0>;", row="digits"):
    cells = [f"<{1 + n // 4} {n % 4}>" for n in range(count - 1)]
    cells.append(f"<{last}>")
    segments = f"segments = {', '.join(cells)};" if count else ""
    return f"{row} {{ {ADDRESSES} digit@0 {{ {reg} {segments} {more} }}; }};"


def icon(cell, more=""):
    return ("leds { #address-cells = <2>; #size-cells = <0>; "
            f"led@1,1 {{ reg = <{cell}>; {more} }}; }};")


RIGHT = {
    "ht1621_limits": lcd(
        "write-clock-hz = <300000>; read-clock-hz = <150000>;",
        'holtek,bias = <2>; holtek,clock-source = "crystal";',
        f'label = "{"aZ9_-" * 4}1234";', digit(last="31 3"), icon("31 2")),
    "ht1622_last_cell": lcd(digit(last="31 7"), icon("31 6"), chip="ht1622"),
    "ht1623_last_cell": lcd(digit(last="47 7"), icon("47 6"), chip="ht1623"),
    "hm1623_limits": led(
        "write-clock-hz = <1000000>; read-clock-hz = <10000>;",
        "linux,keymap = <0x020902ff>; default-brightness = <0>;",
        digit(last="6 10"), icon("3 13")),
    "tm1618_limits": titan("tm1618", "linux,keymap = <0x010402ff>;",
                           icon("6 13")),
    "tm1637_limits": titan("tm1637", "read-clock-hz = <1000>;", icon("5 7")),
    "tm1640_limits": titan("tm1640", icon("15 7")),
    "max7219_limits": maxim("#daisy-chained-devices = <8>;",
                            "default-brightness = <16>;", icon("63 7")),
    "max7219_on_the_bus": bus("maxim,max7219", LINES, MAX7219, "reg = <1>;",
                              CS),
    "tm1650_limits": titan("tm1650", "linux,keymap = <0x030602ff>;",
                           icon("3 7")),
    "fd650": node('compatible = "fdhisi,fd650", "titanmec,tm1650";', DIO),
    "fd655_limits": fd655("default-brightness = <3>;", icon("4 6")),
    "tm1628_clone": node('compatible = "fdhisi,fd628", "titanmec,tm1628";',
                         STB, LINES),
    "tm1638_on_the_bus": led_bus('compatible = "titanmec,tm1638";',
                                 "reg = <1>;", STB),
    "14_segments": lcd(digit(count=14)),
    "16_segments": lcd(digit(count=16)),
    "marks": lcd(digit("point = <9 0>; colon = <9 0>, <9 1>;")),
    "half_digit": lcd(digit('segment-names = "b", "c";', count=2)),
    "minus": lcd(digit('segment-names = "g";', count=1)),
    "bar": lcd(icon("1 1>, <1 2>, <1 3")),
    "rotated_and_dim": led("rotation = <180>; max-brightness = <1>;"),
    "second_row": lcd(digit(), digit(row="digits-1")),
    "icon_trigger": lcd(icon("1 1", 'linux,default-trigger = "heartbeat";')),
    "bite": lcd(IRQ, 'watchdog { holtek,action = "notify"; };'),
    "reset_circuit": lcd("watchdog { timeout-sec = <1>; };"),
    "lcd_bus": lcd_bus(HT1621, "reg = <1>;", CS),
    "led_bus": led_bus(HM1623, "reg = <1>;", STB),
}

# The description, and what the complaint has to say.
WRONG = {
    "no_cs": (node(HT1621, WIRES), "'cs-gpios' is a required"),
    "no_wr": (node(HT1621, CS), "'wr-gpios' is a required"),
    "no_data": (node(HT1621, CS), "'data-gpios' is a required"),
    "no_stb": (node(HM1623, LINES), "'stb-gpios' is a required"),
    "no_clk": (node(HM1623, STB), "'clk-gpios' is a required"),
    "no_din": (node(HM1623, STB), "'din-gpios' is a required"),
    "clone_alone": (node('compatible = "titanmec,tm1621";', CS, WIRES),
                    "compatible: "),
    "clone_of_another": (node(
        'compatible = "titanmec,tm1621", "holtek,ht1622";', CS, WIRES),
        "compatible: "),
    "lcd_unknown_property": (lcd("holtek,bais = <2>;"), "'holtek,bais'"),
    "led_unknown_property": (led("holtek,buzzer;"), "'holtek,buzzer'"),
    "bias": (lcd("holtek,bias = <4>;"), "holtek,bias.* 4 is not"),
    "commons": (lcd("holtek,commons = <1>;"), "holtek,commons.* 1 is not"),
    "ht1622_bias": (lcd("holtek,bias = <3>;", chip="ht1622"), "False schema"),
    "ht1623_commons": (lcd("holtek,commons = <4>;", chip="ht1623"),
                       "False schema"),
    "clock_source": (lcd('holtek,clock-source = "pll";'), "'pll' is not"),
    "ht1622_crystal": (lcd('holtek,clock-source = "crystal";', chip="ht1622"),
                       "'crystal' is not"),
    "lcd_fast_write": (lcd("write-clock-hz = <300001>;"), "300001 is greater"),
    "lcd_fast_read": (lcd("read-clock-hz = <150001>;"), "150001 is greater"),
    "led_fast_write": (led("write-clock-hz = <1000001>;"), "1000001 is great"),
    "led_fast_read": (led("read-clock-hz = <1000001>;"), "1000001 is greater"),
    "slow_write": (lcd("write-clock-hz = <9999>;"), "9999 is less"),
    "slow_read": (led("read-clock-hz = <999>;"), "999 is less"),
    "tm1637_strobe": (titan("tm1637", STB), "False schema"),
    "tm1637_fast": (titan("tm1637", "write-clock-hz = <250001>;"), "250001"),
    "tm1628_seg11": (titan("tm1628", icon("0 10")), "10 is not one of"),
    "tm1628_k3": (titan("tm1628", "linux,keymap = <0x02000001>;"), "greater"),
    "tm1638_mode": (titan("tm1638", "hmsemi,grids = <4>;"), "8 was expected"),
    "tm1640_keys": (titan("tm1640", "linux,keymap = <1>;"), "False schema"),
    "max7219_no_cs": (node(MAX7219, LINES), "'cs-gpios' is a required"),
    "max7219_chain": (maxim("#daisy-chained-devices = <9>;"), "9 is greater"),
    "max7219_grid": (maxim(icon("64 0")), "reg.* 64 is greater"),
    "tm1650_grid": (titan("tm1650", icon("4 0")), "reg.* 4 is greater"),
    "fd655_seg": (fd655(icon("0 7")), "reg.* 7 is greater"),
    "fd655_keys": (fd655("linux,keymap = <1>;"), "False schema"),
    "fd655_brightness": (fd655("max-brightness = <4>;"), "4 is greater"),
    "fd655_as_tm1650": (node(
        'compatible = "fdhisi,fd655", "titanmec,tm1650";', DIO),
        "compatible: "),
    "label_with_slash": (lcd('label = "a/b";'), "label.* does not match"),
    "long_label": (led(f'label = "{"x" * 25}";'), "label.* does not match"),
    "pwm_cells": (lcd("holtek,buzzer; #pwm-cells = <2>;"), "#pwm-cells.* 3"),
    "pwm_without_buzzer": (lcd("#pwm-cells = <3>;"), "'holtek,buzzer' is a"),
    "action": (lcd(IRQ, 'watchdog { holtek,action = "halt"; };'),
               "'halt' is not"),
    "action_without_irq": (lcd('watchdog { holtek,action = "panic"; };'),
                           "False schema"),
    "no_timeout": (lcd("watchdog { timeout-sec = <0>; };"), "0 is less"),
    "led_watchdog": (led("watchdog { };"), "'watchdog'"),
    "few_grids": (led("hmsemi,grids = <3>;"), "grids.* 3 is less"),
    "many_grids": (led("hmsemi,grids = <8>;"), "grids.* 8 is greater"),
    "brightness": (led("default-brightness = <9>;"), "9 is greater"),
    "no_poll": (led("poll-interval = <0>;"), "poll-interval.* 0 is less"),
    "debounce": (led("debounce-delay-ms = <10001>;"), "10001 is greater"),
    "key_row": (led("linux,keymap = <0x03000001>;"), "keymap.* is greater"),
    "no_segments": (lcd(digit(count=0)), "'segments' is a required"),
    "no_reg": (lcd(digit(reg="")), "'reg' is a required"),
    **{f"{count}_segments": (lcd(digit(count=count)), "digit@0:(segm| 'any)")
       for count in (6, 8, 13, 15, 17)},
    "segment_name": (lcd(digit('segment-names = "dp";', count=1)),
                     "'dp' is not"),
    "bar_cell": (lcd(icon("1 1>, <1 4")), "reg.* 4 is greater"),
    "rotation": (lcd("rotation = <90>;"), "90 is not"),
    "cap": (led("max-brightness = <0>;"), "0 is less"),
    "two_points": (lcd(digit("point = <9 0>, <9 1>;")), "point: .* too long"),
    "three_colon_cells": (lcd(digit("colon = <9 0>, <9 1>, <9 2>;")),
                          "colon: .* too long"),
    "digit_property": (lcd(digit("dot = <9 0>;")), "'dot'"),
    "row_name": (lcd(digit(row="digits-0")), "'digits-0'"),
    "ht1621_seg": (lcd(digit(last="32 0")), "segments.* 32 is greater"),
    "ht1621_com": (lcd(digit("point = <0 4>;")), "point.* 4 is greater"),
    "ht1621_icon": (lcd(icon("0 4")), "reg.* 4 is greater"),
    "ht1622_seg": (lcd(icon("32 0"), chip="ht1622"), "reg.* 32 is greater"),
    "ht1622_com": (lcd(digit(last="0 8"), chip="ht1622"), "8 is greater"),
    "ht1623_seg": (lcd(digit("colon = <1 1>, <48 0>;"), chip="ht1623"),
                   "colon.* 48 is greater"),
    "hm1623_grid": (led(digit(last="7 0")), "segments.* 7 is greater"),
    "hm1623_seg": (led(icon("0 14")), "reg.* 14 is greater"),
    "icon_property": (lcd(icon("1 1", 'funktion = "x";')), "'funktion'"),
    "lcd_bus_without_lines": (lcd_bus(HT1621, "reg = <1>;", CS, lines=""),
                              "'wr-gpios' is a required"),
    "led_bus_without_lines": (led_bus(HM1623, "reg = <1>;", STB, lines=""),
                              "'clk-gpios' is a required"),
    "lcd_child_with_lines": (lcd_bus(HT1621, "reg = <1>;", CS, WIRES),
                             "False schema"),
    "led_child_with_lines": (led_bus(HM1623, "reg = <1>;", STB, LINES),
                             "False schema"),
    "child_without_reg": (lcd_bus(HT1621, CS), "'reg' is a required"),
    "led_on_lcd_bus": (lcd_bus(HM1623, "reg = <1>;", STB), "compatible"),
    "lcd_on_led_bus": (led_bus(HT1621, "reg = <1>;", CS), "compatible"),
}


def lint(descriptions):
    """Return the lint's exit status, and its complaints."""
    with tempfile.TemporaryDirectory() as work:
        for name, text in {"base": "", **descriptions}.items():
            Path(work, "tree.dts").write_text(BOARD % text)
            run("dtc", "-q", "-o", f"{name}.dtb", "tree.dts", cwd=Path(work))
        done = subprocess.run(
            [*schema.command(Path("base.dtb")),
             *(f"{name}.dtb" for name in descriptions)],
            cwd=work, stdout=subprocess.PIPE, text=True)
    return done.returncode, done.stdout


class Bindings(unittest.TestCase):
    def test_right_descriptions_pass(self):
        self.assertEqual(lint(RIGHT), (0, ""))

    def test_wrong_descriptions_are_refused(self):
        status, said = lint({name: text for name, (text, _) in WRONG.items()})
        self.assertEqual(status, 1)
        for name, (_, cause) in WRONG.items():
            with self.subTest(name):
                self.assertRegex("\n".join(re.findall(
                    rf"/{name}\.dtb: .*", said)), cause)
