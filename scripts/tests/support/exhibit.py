# SPDX-License-Identifier: GPL-2.0-only
"""A display of any kind that shows a known picture, for tests that then disturb it.

With STNLCD_LONG=1, as in `make fuzz`, those tests try every case and not a sample.
"""
import os
import re
import string
from dataclasses import replace

import numpy as np

from board import Display
from board.display import BUSES, GRAPHIC_CHIPS, HD44780_FAMILY, ST7565_FAMILY
from board.pixels import gray
from board.segment_glass import BONDED, lit_segments, segment_display, six_digit_glass
from board.text_glass import DRIVEN, TextGlass, text_display
from support.family import display as family_display
from support.graphic import SIBLINGS, assert_shows, own, solomon
from support.text import cell_dots, code, define, glyph_dots, goto

LONG = os.environ.get("STNLCD_LONG") == "1"
FAILED_TRANSFER = ("update failed|callbacks suppressed|"
                   "SPI transfer failed|failed to transfer one message|noqueue transfer failed")
# Longer than the longest wait between two retries.
HEAL_SECONDS = 3

# For each attribute a value that is not the default, and another one.
# The palettes give the default grays.
SSD18XX = {"regulator_ratio": (3, 2), "contrast": (62, 20), "bias": ("1/7", "1/5"),
           "line_inversion": (7, 9), "invert": (1, 0), "icons": ("89-91", "90,92")}
SSD185X = {**SSD18XX, "temperature_coefficient": (700, 500), "oscillator_khz": (94, 75),
           "oscillator_trim": (6, -3), "frame_divider": (3, 2), "noise_reduction": (0, 1)}
ST703X = {"regulator_ratio": (3, 2), "contrast": (47, 20), "bias": ("1/4", "1/5"),
          "icons": ("0,7,79", "3")}
SETTINGS = {
    "ssd1809": {"contrast": (11, 3), "bias": ("1/7", "1/5"), "frame_divider": (9, 4),
                "temperature_coefficient": (3500, 0), "half_frequency": (1, 0), "invert": (1, 0),
                "icon_mode": ("B", "D"), "page_mask": ("7", "6"), "icons": ("126-129", "130")},
    "ssd1828": {**SSD18XX, "temperature_coefficient": (830, 100), "frame_frequency": (90, 68)},
    "ssd1850": {**SSD185X, "pwm_steps": (15, 15),
                "gray_palette": ("0 0 0 0 8 8 9 1 12 12 11 1 15 15 15 1", "0 1 2 3")},
    "ssd1851": {**SSD185X, "frc_frames": (4, 3), "interface_lock": (1, 0),
                "gray_palette": ("0 0 0 0 4 6 4 6 6 8 6 8 9 9 9 9", "0 1 2 3")},
    **dict.fromkeys(ST7565_FAMILY, {"regulator_ratio": (1, 2), "contrast": (45, 20),
                                    "bias": ("1/5", "1/6"), "invert": (1, 0),
                                    "icons": ("89-91", "90,92")}),
    "ssd1803a": {"contrast": (33, 12), "regulator_ratio": (5, 3), "bias": ("1/5", "1/6"),
                 "temperature_coefficient": (1500, 1000), "oscillator_khz": (620, 460),
                 "rom": ("C", "A"), "double_height": ("bottom", "top"), "lines": (4, 3),
                 "font_width": (5, 6), "invert": (1, 0), "icons": ("0,7,79", "3")},
    "hd44780": {"rom": ("A00", "A02")},
    "st7032": {**ST703X, "oscillator_khz": (360, 810)},
    "st7036": ST703X,
    "sd0418": {"bias": ("1/2", "1/3")},
    "ht1621": {"bias": ("1/2", "1/3")},
}
# Registers that tell how the chip came to its picture.
UNSETTLED = ("page", "column", "start_line", "cursor_row", "cursor_column", "cursor_cell",
             "startup_us", "view_wait_us", "power_off_steps", "over_rating_mv", "settling_ms")


def small(chip, bus, width=7, **wiring):
    """A display that is quick to emulate. Graphic glass under 8 wide has no fbdev."""
    if chip in GRAPHIC_CHIPS:
        # The SSD1809's column address has a command of its own for bit 7.
        left = 125 if chip == "ssd1809" else 94 - width
        return Display(chip, bus, own(chip, width=width, height=24, col_offset=left, icons=True),
                       **wiring)
    if chip == "ssd1803a":
        return text_display(bus, solomon(icons=True), **wiring)
    if chip in HD44780_FAMILY:
        return family_display(chip, bus, (8, 2), {"icons": chip != "hd44780"}, **wiring)
    if chip == "ht1621":
        return segment_display(chip, bus, six_digit_glass(chip), **wiring)
    return Display(chip, bus, **wiring)


def wirings(*linux_buses, turn=0):
    """Each chip on every bus, with and without reset line and supply.

    The sample leaves out siblings and most of the HD44780 family, and gives the rest one of those
    four, which `turn` moves on.
    """
    ways = [(True, True), (False, False), (False, True), (True, False)]
    pairs = [(chip, bus) for chip in BUSES for bus in BUSES[chip]
             if LONG or chip not in (*SIBLINGS, *HD44780_FAMILY) or
             (chip, bus) == ("hd44780", "i2c")
             if not linux_buses or Display(chip, bus).linux_bus in linux_buses]
    pairs.sort(key=lambda pair: (pair[0] in HD44780_FAMILY, pair[1]))
    found = {}
    for index, (chip, bus) in enumerate(pairs, turn):
        for reset, vdd in ways if LONG else [ways[(index + index // 4) % 4]]:
            display = small(chip, bus, reset=reset and chip not in BONDED, vdd=vdd)
            found[name_of(display)] = display
    return list(found.values())


def name_of(display):
    return f"{display}{'-reset' * display.reset}{'-vdd' * display.vdd}"


def half_of(displays):
    """The sample takes every other one."""
    return displays if LONG else displays[::2]


def dozens(displays):
    return [displays[first:first + 12] for first in range(0, len(displays), 12)]


def with_properties(display, **properties):
    return replace(display, properties={**display.properties, **properties})


def with_wire_time(display, spi_hz=1_000_000):
    """On a bus whose transfers take as long as real ones, and whose lines move one by one."""
    if display.linux_bus == "spi":
        display = with_properties(display, **{"spi-max-frequency": spi_hz})
    return replace(display, strap=f"{display.strap} wire_time line_by_line")


def allow_warned_wirings(board):
    board.log.allow("3-wire SPI without reset-gpios")


def chip_state(plugged):
    """All that a chip shows and has been set to."""
    registers = plugged.model.registers()
    return ({key: registers[key] for key in registers if key not in UNSETTLED},
            plugged.glass().tobytes(), plugged.model.glass()[-1].tobytes())


def context_switches(guest, seconds):
    def so_far():
        return int(re.search(r"^ctxt (\d+)", guest.read_text("/proc/stat"), re.M)[1])

    before = so_far()
    guest.sleep(seconds)
    return so_far() - before


def suspend(guest):
    """Take all devices through a system suspend and back."""
    guest.write("/sys/power/pm_test", "devices")
    guest.write("/sys/power/state", "freeze")


class Exhibit:
    """`draw` only writes, so Guest.repeat() can record it."""

    hears_of_errors = True

    def __init__(self, plugged):
        self.plugged, self.model, self.display = plugged, plugged.model, plugged.display
        self.guest, self.sysfs = plugged.guest, plugged.sysfs
        self.settings = SETTINGS[self.display.chip]
        # The setting that tests change when any will do.
        self.knob = "bias" if "bias" in self.settings else "rom"
        self.rng = np.random.default_rng(plugged.socket)
        self.files = {}
        self.open()
        for attribute, (value, _) in self.settings.items():
            self.set(attribute, value)
        self.draw()
        self.good_registers = self.registers()

    def set(self, attribute, value):
        if attribute not in self.files:
            self.files[attribute] = self.guest.open(f"{self.sysfs}/{attribute}", os.O_WRONLY)
        self.files[attribute].write(f"{value}\n", 0)

    def registers(self):
        return {key: value for key, value in self.model.registers().items()
                if key not in UNSETTLED and not re.fullmatch(r"row\d", key)}

    @property
    def lit(self):
        return self.model.registers()["lit"]

    def check(self):
        """The glass shows the last picture, and the chip has every setting."""
        assert self.registers() == self.good_registers, name_of(self.display)
        self.check_glass()


class GraphicExhibit(Exhibit):
    hears_of_errors = False

    def open(self):
        self.card = self.plugged.open_card()
        self.buffer = self.card.buffer()
        self.card.commit(self.buffer)

    def show(self, picture):
        self.buffer.draw(picture)
        self.card.dirty(self.buffer)

    def draw(self):
        self.show(gray(self.rng.integers(256, size=self.buffer.picture.shape)))

    def scroll(self):
        self.show(np.roll(self.buffer.picture, -3, axis=0))

    def check_glass(self):
        assert_shows(self.plugged, self.buffer.picture, inverted=True)
        first, last = map(int, self.settings["icons"][0].split("-"))
        assert list(np.flatnonzero(self.model.glass()[-1])) == list(range(first, last + 1))


class TextExhibit(Exhibit):
    """Three rows, a glyph, a cursor and a shift, which is the one command that adds up."""

    def open(self):
        self.file = self.plugged.open_text()

    def draw(self):
        self.words = ["".join(self.rng.choice(list(string.ascii_letters), 3)) for _ in range(3)]
        self.glyph = self.rng.integers(32, size=8, dtype=np.uint8).tobytes()
        self.shift = int(self.rng.integers(3))
        text = "".join(goto(4, row) + word for row, word in enumerate(self.words))
        self.file.write(f"\f{define(1, self.glyph)}{text}{goto(3, 0)}\1{goto(9, 1)}"
                        f"{code('C' + 'L' * self.shift)}")

    def check_glass(self):
        glass = TextGlass(self.plugged)
        assert glass.text == [f"   {start}{word}"[self.shift:]
                              for start, word in zip("\1  ", self.words)]
        assert glass.cursor == (9 - self.shift, 1)
        assert np.array_equal(cell_dots(glass, 3 - self.shift, 0), DRIVEN - glyph_dots(self.glyph))
        assert set(range(80)) - set(glass.icons()) == {0, 7, 79}


class FamilyExhibit(TextExhibit):
    """Two rows, a glyph, a letter whose code depends on the ROM, a cursor and a shift."""

    def draw(self):
        self.words = ["".join(self.rng.choice(list(string.ascii_letters), 3)) for _ in range(2)]
        self.glyph = self.rng.integers(32, size=8, dtype=np.uint8).tobytes()
        self.shift = int(self.rng.integers(3))
        self.file.write(f"\f{define(1, self.glyph)}  \1ä{self.words[0]}\n  {self.words[1]}"
                        f"{code('C' + 'L' * self.shift)}")

    def check_glass(self):
        glass = TextGlass(self.plugged)
        assert glass.text == [f"  {start}{word}"[self.shift:]
                              for start, word in zip(("\1ä", ""), self.words)]
        assert glass.cursor == (5 - self.shift, 1)
        assert np.array_equal(cell_dots(glass, 2 - self.shift, 0), glyph_dots(self.glyph))
        assert glass.icons() == [0, 7, 79] * ("icons" in self.settings)


class SegmentExhibit(Exhibit):
    def open(self):
        self.file = self.guest.open(f"{self.sysfs}/segments")

    def draw(self):
        segments = {4 * seg + com for seg in BONDED[self.display.chip] for com in range(4)
                    if self.rng.integers(2)}
        self.file.write(",".join(map(str, segments)), 0)
        self.segments = segments

    def check_glass(self):
        assert lit_segments(self.plugged) == self.segments


def exhibit_on(plugged):
    chip = plugged.display.chip
    if chip in GRAPHIC_CHIPS:
        return GraphicExhibit(plugged)
    if chip in HD44780_FAMILY:
        return FamilyExhibit(plugged)
    return SegmentExhibit(plugged) if chip in BONDED else TextExhibit(plugged)


def exhibits(board, *displays):
    allow_warned_wirings(board)
    # Two displays with the same glass have the same symbols.
    board.log.allow("Led battery. renamed")
    return [exhibit_on(plugged) for plugged in board.plug_all(*displays)]


def exhibit(board, display):
    return exhibits(board, display)[0]
