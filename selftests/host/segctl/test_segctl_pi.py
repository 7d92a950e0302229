# SPDX-License-Identifier: GPL-2.0-only
"""From unknown glass to text: segctl map on the emulated Pi, and a reboot."""

import base64
import re
import subprocess
import unittest

import pexpect

from rig.console import Console
from rig.host import ROOT
from rig.pi import Pi

from .glass import parts_of, scrambled_lcd, transposed_leds

ICON = 'icon "; x = "\\'
QUESTION = r"GLASS (\w+) (\w+)\s+([^\n]*\?)\r*\n"

CHIPS = """
    . /selftests/guest/pi.sh
    sim add lcd ht1621 cs=4 wr=12 data=16
    sim add led hm1623 stb=5 clk=6 din=13
    load ht162x
    load hm1623
"""

# On the console as its terminal, so that Ctrl-C is the real thing.
MAP = b"""
    . /selftests/guest/pi.sh
    trap : INT
    segctl map $1 -o /tmp/$1-glass.dts 2>&1 | while IFS= read -r line; do
        case $line in *\\?) echo "GLASS $1 $(hex $SIM/$1/glass)" ;; esac
        echo "$line"
    done
    echo "AFTER $1 $(hex $SIM/$1/glass)"
"""

FIRST_BOOT = CHIPS + """
    dmesg -n 1
    stty -F /dev/ttyAMA0 -echo
    segctl ram lcd 01 02 03 04
    segctl ram led 05 06
    for name in lcd lcd led; do
        setsid -c sh /map $name </dev/ttyAMA0 >/dev/ttyAMA0
    done
    for name in lcd led; do
        echo "SOURCE $name $(base64 /tmp/$name-glass.dts | tr -d '\\n')"
    done
    echo "FAULTS $(cat $SIM/*/faults)."
    dmesg -r
"""

SECOND_BOOT = CHIPS + """
    for text in 0.12345 45:6.789; do
        segctl text lcd $text
        hex $SIM/lcd/glass
    done
    for text in 01:234 5678.9; do
        segctl text led $text
        hex $SIM/led/glass
    done
    for name in lcd led; do
        segctl text $name ""
        segctl icon $name "$(segctl icon $name --names)" on
        until hex $SIM/$name/glass | grep '[^0]'; do sleep 0.1; done
    done
    segctl icon lcd --names
    segctl text oven 7.:
    hex /sys/class/segdisp/oven/ram
    cat $SIM/*/faults
"""


def compiled(source):
    return subprocess.run(["dtc", "-@", "-q", "-I", "dts", "-O", "dtb"],
                          input=source, stdout=subprocess.PIPE,
                          check=True).stdout


def manual_overlay():
    page = (ROOT / "Documentation/own-glass.md").read_text()
    source, = re.findall(r"```dts\n(.*?)```", page, re.S)
    return compiled(source.encode())


class UnknownGlass(unittest.TestCase):
    def answer(self, glasses):
        """Play the user, who presses Ctrl-C once. Return the console."""
        pi = Pi(config=["dtoverlay=ht1621,label=lcd,cs_pin=4,wr_pin=12",
                        "dtparam=data_pin=16",
                        "dtoverlay=hm1623,label=led,digits=0"],
                programs=["segctl"], files={"map": MAP})
        text, interrupted = "", False
        with pi.command(FIRST_BOOT) as (qemu, *args), pexpect.spawn(
                qemu, args, timeout=pi.timeout, encoding="utf-8",
                codec_errors="replace") as console:
            console.delaybeforesend = None
            while console.expect([pexpect.EOF, QUESTION]):
                name, ram, question = console.match.groups()
                text += f"{console.before}{question}\n".replace("\r", "")
                glass = glasses[name]
                if len(glass.questions) == 20 and not interrupted:
                    interrupted = console.send("\x03")
                else:
                    console.sendline(
                        glass.answer(text.splitlines(), bytes.fromhex(ram)))
            text += console.before.replace("\r", "")
        self.assertEqual(Console(text, "poweroff").problems(), [], text)
        return text

    def test_scrambled_lcd_and_transposed_leds(self):
        lcd, led = scrambled_lcd(11), transposed_leds(11)
        lcd.wiring = {cell: ICON if part.startswith("icon") else part
                      for cell, part in lcd.wiring.items()}
        text = self.answer({"lcd": lcd, "led": led})

        self.assertEqual(re.findall(r"AFTER (\w+) (\w+?)0*\n", text), [
            ("lcd", "01020304"), ("lcd", "01020304"), ("led", "0506")])
        self.assertEqual(text.count("Resuming."), 1)
        self.assertEqual(lcd.asked("How many digits"), 1)
        self.assertGreater(led.asked("Does the glass read"), 0)
        self.assertIn("FAULTS .", text)

        dtbos = {f"{name}-glass.dtbo": compiled(base64.b64decode(source))
                 for name, source in re.findall(r"SOURCE (\w+) (\S+)", text)}
        # The manual's handwritten overlay comes along, to save a boot.
        *pictures, icon, oven = Pi(
            config=[f"dtoverlay={name}"
                    for name in ("lcd-glass", "led-glass", "oven")],
            dtbos=dtbos | {"oven.dtbo": manual_overlay()},
            programs=["segctl"]).run(SECOND_BOOT).strip().splitlines()

        wanted = [(lcd, parts_of("0.12345")), (lcd, parts_of("45:6.789")),
                  (led, parts_of("01:234")), (led, parts_of("5678.9")),
                  (lcd, {ICON}), (led, {"icon usb"})]
        for picture, (glass, parts) in zip(pictures, wanted, strict=True):
            self.assertEqual(glass.cells(bytes.fromhex(picture)),
                             {cell for cell, part in glass.wiring.items()
                              if part in parts})
        self.assertEqual(f"icon {icon}", ICON)
        self.assertEqual(oven.rstrip("0"), "0F0006")
