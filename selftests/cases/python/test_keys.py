# SPDX-License-Identifier: GPL-2.0-only
"""The keys of the LED&KEY board, and of a TM1650."""

import asyncio
import select
import subprocess
import sys
import time

from chips import Case, key, meanwhile, ordinary_user, rebind, state, tap
from segdisp import DeniedError, Display, KeyEvent, NotFoundError

S1, S2 = "BTN_TRIGGER_HAPPY1", "BTN_TRIGGER_HAPPY2"
LINES = {S1: "3 1", S2: "3 3"}


class Keys(Case):
    def test_a_tap_and_a_long_press(self) -> None:
        keys = Display("board").keys(timeout=1)
        tap("board", LINES[S1])
        key("board", f"press {LINES[S2]}", 1)
        key("board", f"release {LINES[S2]}")
        began = time.monotonic()
        events = [(event.name, event.action) for event in keys]
        self.assertEqual(int(time.monotonic() - began), 1)
        self.assertIn((S2, "repeat"), events)
        self.assertEqual([event for event in events if event[1] != "repeat"],
                         [(S1, "press"), (S1, "release"), (S2, "press"),
                          (S2, "long"), (S2, "release")])

    def test_held_keys(self) -> None:
        board = Display("board")
        key("board", f"press {LINES[S2]}")
        self.assertEqual(board.held_keys(), [S2])
        key("board", f"release {LINES[S2]}")
        self.assertEqual(board.held_keys(), [])

    def test_a_tm1650(self) -> None:
        small = Display("small")
        key("small", "press 1 1", 0.3)
        self.assertEqual(small.held_keys(), [S1])
        keys = small.keys(timeout=0.5)
        key("small", "release 1 1")
        self.assertEqual(list(keys), [(S1, "press"), (S1, "release")])

    def test_select(self) -> None:
        with Display("board").keys() as keys:
            self.assertEqual(select.select([keys], [], [], 0.1)[0], [])
            tap("board", LINES[S1])
            for action in "press", "release":
                self.assertEqual(select.select([keys], [], [], 0)[0], [keys])
                self.assertEqual(next(keys), (S1, action))
            self.assertEqual(select.select([keys], [], [], 0)[0], [])

    def test_asyncio(self) -> None:
        async def listen() -> KeyEvent:
            queue: asyncio.Queue[KeyEvent] = asyncio.Queue()
            with Display("board").keys() as keys:
                asyncio.get_running_loop().add_reader(
                    keys, lambda: queue.put_nowait(next(keys)))
                tap("board", LINES[S1])
                return await asyncio.wait_for(queue.get(), 1)

        self.assertEqual(asyncio.run(listen()), (S1, "press"))

    def test_a_rebind_releases_the_key_and_goes_on(self) -> None:
        keys = Display("board").keys(timeout=0.5)
        key("board", f"press {LINES[S1]}")
        key("board", f"release {LINES[S1]}", 0)
        rebind("board", 0.2)
        time.sleep(0.2)
        tap("board", LINES[S2])
        self.assertEqual(list(keys), [(S1, "press"), (S1, "release"),
                                      (S2, "press"), (S2, "release")])

    def test_leaving_the_loop_ends_the_polling(self) -> None:
        key("board", f"press {LINES[S1]}")
        for _ in Display("board").keys():
            break
        key("board", f"release {LINES[S1]}")
        reads = state("board", "key_reads")
        time.sleep(0.2)
        self.assertEqual(state("board", "key_reads"), reads)

    def test_another_thread_ends_the_loop(self) -> None:
        keys = Display("board").keys(timeout=float("inf"))
        with meanwhile(lambda: self.assertEqual(list(keys), [])):
            time.sleep(0.1)
            keys.close()

    def test_errors_say_what_to_do(self) -> None:
        for name in "clock", "lcd":
            with self.assertRaisesRegex(NotFoundError, "overlay 'keys'"):
                Display(name).keys()
        with ordinary_user():
            board = Display("board")
            self.assertRaisesRegex(DeniedError, "USER input", board.keys)
            self.assertRaisesRegex(DeniedError, "USER input", board.held_keys)
        self.assertIn("apt install python3-evdev", subprocess.run(
            [sys.executable, "-S", "-c",
             "import segdisp; segdisp.Display('board').keys()"],
            stderr=subprocess.PIPE, text=True).stderr)
