# SPDX-License-Identifier: GPL-2.0-only
"""Turns the figures into tables, and judges each against its target."""

from collections.abc import Iterator, Mapping, Sequence

from .runs import DISPLAYS, RELATIVES, Figures, module_sections

TICKS = 3600
POLLING_MS = 100000
CLOCK_SECONDS = 600

# Words in a byte of the picture, and the clocks of a frame and of a word.
COSTS = {"lcd": (1, 9, 4), "dm8ba10": (2, 9, 4), "ht1623": (2, 10, 4),
         "led": (1, 16, 8)}
RELATIVE_COSTS = {chip.name: (1, 16, 8) for chip in RELATIVES} | {
    "tm1637": (1, 20, 9), "tm1640": (1, 18, 8)}

FULL_CLOCKS = {"lcd": 137, "dm8ba10": 265, "ht1623": 394, "fast": 137,
               "led": 128, "fastled": 128}

# The measure, its value, its target, and whether that is met if there is one.
Row = tuple[str, str, str, bool | None]


def _numbers(figures: Figures, name: str) -> list[int]:
    return [int(word) for word in figures[name]]


def _fewest_clocks(changed: bytes, costs: tuple[int, int, int]) -> int:
    """Try every place at which each frame could begin."""
    per_byte, frame, word = costs
    dirty = [part for byte in changed
             for part in (divmod(byte, 16)[::-1] if per_byte == 2 else [byte])]
    best = [0]
    for end, is_dirty in enumerate(dirty, 1):
        best.append(min(best[start] + frame + (end - start) * word
                        for start in range(end)) if is_dirty else best[-1])
    return best[-1]


def _changes_row(figures: Figures,
                 costs: Mapping[str, tuple[int, int, int]]) -> Row:
    changes = [(name, *change.split(":")) for name in costs
               for change in figures[f"changes_{name}"]]
    minimal = sum(
        int(clocks) == _fewest_clocks(bytes.fromhex(bits), costs[name])
        for name, bits, clocks in changes)
    return ("Random changes sent in the fewest clocks",
            f"{minimal} of {len(changes)}", "all", minimal == len(changes))


def _relative_rows(figures: Figures) -> Iterator[Row]:
    [digit], [four], [ours], [theirs], [closed] = (
        _numbers(figures, name)
        for name in ("digit", "four", "clock", "libraries", "busy_closed"))
    yield _changes_row(figures, RELATIVE_COSTS)
    yield "TM1637, one digit", f"{digit} clocks", "29", digit <= 29
    yield "TM1637, four digits", f"{four / 1e6:.2f} ms", "4 ms", four <= 4e6
    yield "A TM1637 clock, CPU time of an update", f"{ours / 1e6:.2f} ms", \
        "", None
    yield ("The libraries' scheme",
           f"{theirs / ours:.1f} times that ({theirs / 1e6:.1f} ms)",
           "10; the goal is 30", theirs >= 10 * ours)
    for name, target in (("tm1618", 1.0), ("tm1628", 1.2), ("tm1638", 1.0),
                         ("tm1637", 3.0)):
        percent = (_numbers(figures, f"busy_{name}")[0] - closed) / 1e4
        yield (f"Polling the keys of a {name.upper()}",
               f"{percent:.2f} % of a CPU",
               f"{target} %", percent <= target)


def _clock_rows(figures: Figures) -> Iterator[Row]:
    yield _changes_row(figures, COSTS)
    for what, name, target in (
            ("Same content again", "same", 0),
            ("One digit", "digit", 17),
            ("Full HT1621", "full_lcd", 137),
            ("Full HT1622", "full_dm8ba10", 265),
            ("Full HT1623", "full_ht1623", 394),
            ("One HM1623 byte", "led_byte", 24),
            ("All 14 HM1623 bytes", "led_all", 128)):
        clocks = _numbers(figures, name)[0]
        yield what, f"{clocks} clocks", f"{target}", clocks <= target


def _slowness(figures: Figures, name: str) -> float:
    """The time of a full write, over its clocks at the nominal period."""
    [ns] = _numbers(figures, f"time_{name}")
    return ns * DISPLAYS[name].write_hz / FULL_CLOCKS[name] / 1e9


def _write_rows(figures: Figures) -> Iterator[Row]:
    lcd = max(_slowness(figures, name) for name in FULL_CLOCKS
              if DISPLAYS[name].write_hz == 150000)
    yield ("Full HT162x write over clocks × period, the Pi's GPIO driver",
           f"{lcd:.2f}", "1.14", round(lcd, 2) <= 1.14)
    led = _slowness(figures, "led")
    yield "The same for the HM1623 at 500 kHz", f"{led:.2f}", "", None


def _counter_rows(figures: Figures) -> Iterator[Row]:
    [ours], [theirs] = (_numbers(figures, n) for n in ("counter", "baseline"))
    yield "Counter of 3,600 ticks, CPU time", f"{ours / 1e6:.0f} ms", "", None
    yield ("The baseline's CPU time",
           f"{theirs / ours:.2f} times that ({theirs / 1e6:.0f} ms)",
           "4.41; the goal is 10", theirs >= 4.41 * ours)
    short, long = _numbers(figures, "lengths")
    yield ("A text of 100 bytes, and of 1,000, on half digits",
           f"{short / 1e3:.0f} and {long / 1e3:.0f} µs",
           "at most 10 times as long", long <= 10 * short)


def _background_rows(figures: Figures) -> Iterator[Row]:
    refreshes, others = _numbers(figures, "wakeups")
    yield (f"Wake-ups of {len(DISPLAYS)} idle displays in 60 s",
           f"{refreshes} refreshes, {others} others", "no others",
           refreshes > 0 and not others)
    [closed], [polled] = (_numbers(figures, f"busy_{state}")
                          for state in ("closed", "open"))
    percent = (polled - closed) / 1e4
    yield ("Polling 30 keys", f"{percent:.2f} % of a CPU", "1.2 %",
           percent <= 1.2)
    interval = POLLING_MS / _numbers(figures, "polls")[0]
    yield ("From one poll to the next", f"{interval:.1f} ms", "20 ms",
           round(interval, 1) == 20)
    for what, name in ("", "keys"), (", under a flood", "keys_flood"):
        median, worst = (ns / 1e6 for ns in _numbers(figures, name))
        yield (f"Key press to event{what}",
               f"worst {worst:.1f} ms, median {median:.1f} ms",
               "31 ms", worst <= 31)


def _memory_rows(figures: Figures) -> Iterator[Row]:
    size = module_sections("segdisp", "ht162x", "hm1623") / 1024
    yield ("`segdisp`, `ht162x` and `hm1623`, code and data",
           f"{size:.0f} KiB", "under 64", size < 64)
    for name in "lcd", "dm8ba10", "sonoff", "led":
        size = _numbers(figures, f"memory_{name}")[0] / 1024
        yield (f"Own memory of one `{DISPLAYS[name].overlay}`",
               f"{size:.1f} KiB", "under 8", size < 8)


def _table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(head, *rows)]
    return "\n".join(
        "| " + " | ".join(map(str.ljust, row, widths)) + " |"
        for row in (head, ["-" * width for width in widths], *rows))


def _judged(*rows: Row) -> str:
    verdicts = {True: "met", False: "MISSED", None: ""}
    return _table(("Measure", "Measured", "Target", ""), [
        (what, value, target, verdicts[met])
        for what, value, target, met in rows])


def targets(single: Figures, bcm2835: Figures) -> str:
    return _judged(*_clock_rows(single), *_write_rows(bcm2835),
                   *_counter_rows(single), *_background_rows(single),
                   *_memory_rows(single))


def relatives(figures: Figures) -> str:
    return _judged(*_relative_rows(figures))


def families(figures: Figures) -> str:
    [one], [four], [frames], [wakeups], [first, last] = (
        _numbers(figures, name)
        for name in ("one", "four", "frames", "wakeups", "memory"))
    return _judged(
        ("MAX7219, one digit", f"{one} clocks", "16", one <= 16),
        ("The same in a chain of four", f"{four} clocks", "64", four <= 64),
        ("TM1650, one digit", f"{frames} frame", "1", frames == 1),
        ("A blinking clock, wake-ups of `segctl`",
         f"{wakeups / CLOCK_SECONDS:.1f} a second", "3",
         0 < wakeups <= 3 * CLOCK_SECONDS),
        ("Its memory after an hour, and after a day",
         f"{first} and {last} KiB", "the same", first == last))


def python(figures: Figures) -> str:
    shim, display, library, sleeps = (
        _numbers(figures, name)[0] / 1e6
        for name in ("tm1637", "display", "library", "sleeps"))
    return _judged(
        ("Python, `Display.text`", f"{display:.2f} ms", "", None),
        ("Python, `numbers()` of `segdisp.tm1637`", f"{shim:.2f} ms", "",
         None),
        *((what, f"{ms / shim:.1f} times that ({ms:.1f} ms)", "5",
           ms >= 5 * shim) for what, ms in (
               ("The packaged library's scheme", library),
               ("Its sleeps alone", sleeps))))


def profile(single: Figures) -> str:
    [whole], [clocks], [software] = (
        _numbers(single, name)
        for name in ("counter", "counter_clocks", "unchanged"))
    nominal = clocks / DISPLAYS["lcd"].write_hz * 1e9
    return _table(("One tick of the counter", "Time"), [
        (what, f"{ns / TICKS / 1e3:.0f} µs") for what, ns in (
            (f"{clocks / TICKS:.1f} clocks at 150 kHz", nominal),
            ("Setting and reading back GPIOs, and opening the frame",
             whole - nominal - software),
            ("System call, hand-over to the worker, and layout", software))])


def full_writes(runs: Mapping[str, Figures]) -> str:
    return _table(("Full write over clocks × period", *runs), [
        (f"{DISPLAYS[name].chip.upper()}, {DISPLAYS[name].write_hz // 1000} "
         "kHz", *(f"{_slowness(run, name):.2f}" for run in runs.values()))
        for name in FULL_CLOCKS])


def scaling(runs: Mapping[int, Figures]) -> str:
    rows = []
    for count, figures in runs.items():
        [counter], [silent], [refreshing], [memory] = (
            _numbers(figures, name)
            for name in ("counter", "busy_silent", "busy_refresh", "memory"))
        rows.append((f"{count}", f"{counter / TICKS / 1e3:.0f} µs",
                     f"{(refreshing - silent) / count / 1e4:.2f} % of a CPU",
                     f"{memory / count / 1024:.1f} KiB"))
    return _table(("PDC-6X1 on one bus", "One tick of the counter",
                   "Refresh, each", "Own memory, each"), rows)
