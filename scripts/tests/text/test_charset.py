# SPDX-License-Identifier: GPL-2.0-only
"""From the bytes that people write to the characters of one ROM."""
import errno
import unicodedata

import pytest

from board.cgrom import FIRST_CODE, ROMS, UNKNOWN
from board.text_glass import TextGlass, text_display
from support.text import ARROW, CSI, TEXT_BUSES, code, define, goto, shows


@pytest.fixture
def lcd(plug):
    lcd = plug(text_display())
    lcd.set("auto_glyphs", 0)
    return lcd


def as_shown(lcd, characters, columns=20):
    """Page through characters that take a cell each, and return what the glass made of them."""
    lines = [characters[start:start + columns] for start in range(0, len(characters), columns)]
    shown = ""
    for start in range(0, len(lines), 4):
        glass = shows(lcd, "\f" + "\n".join(lines[start:start + 4]))
        shown += "".join(line.ljust(columns) for line in glass.text)
    return shown[:len(characters)]


@pytest.mark.parametrize("bus, rotation", zip(TEXT_BUSES, (0, 180, 180, 0)))
def test_every_character_of_every_rom(plug, bus, rotation):
    lcd = plug(text_display(bus, {"rotation": rotation}, "dogs164-a"))
    lcd.set("auto_glyphs", 0)
    for name, rom in ROMS.items():
        lcd.set("rom", name)
        assert TextGlass(lcd).rom == name
        characters = rom.replace(UNKNOWN, "")
        assert as_shown(lcd, characters, 16) == characters


def test_a_missing_letter_becomes_its_base_letter(lcd):
    letters = [letter for letter in map(chr, range(0xc0, 0x180))
               if unicodedata.normalize("NFD", letter)[0].isascii()]
    for name, rom in ROMS.items():
        lcd.set("rom", name)
        wanted = [letter if letter in rom else unicodedata.normalize("NFD", letter)[0]
                  for letter in letters]
        assert as_shown(lcd, "".join(letters)) == "".join(wanted)


def test_stand_ins_and_question_marks(lcd):
    for name, written, shown in (("A", "|°`中😀", "¦⁰'??"), ("B", "|`\\~Ω中", "|`\\~??"),
                                 ("C", "\\~Ж°", "???°")):
        lcd.set("rom", name)
        assert as_shown(lcd, written) == shown


def test_the_nearest_that_the_rom_has(lcd):
    for name, written, shown in (("A", "ΔT ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ΔT ABEZHIKMNOPTX"),
                                 ("A", "⏸⏹⏺⏭⏮⏩⏏🔁🔀🔊🎵", "¦#●><>^RSV♪"),
                                 ("B", "21°C 5µs “hi”", '21oC 5us "hi"'),
                                 ("C", "カナ 2×3", "ｶﾅ 2×3")):
        lcd.set("rom", name)
        assert as_shown(lcd, written) == shown


def test_what_a_reader_takes_for_one_character_takes_one_cell(lcd):
    for one in ("😀", "👍🏽", "👨\u200d👩\u200d👧", "🇩🇪", "🏳\ufe0f\u200d🌈", "कि", "น้ำ"[:2],
                "🏴\U000e0067\U000e0062\U000e007f", unicodedata.normalize("NFD", "한")):
        assert shows(lcd, f"\f<{one}{one}>").text[0] == "<??>", ascii(one)
    assert shows(lcd, "\f1\ufe0f\u20e3❤\ufe0fco\u00adop\u202a").text[0] == "1♥coop"

    marks = [chr(code) for code in range(0x300, 0xe01f0)
             if unicodedata.category(chr(code))[0] == "M"
             and unicodedata.ucd_3_2_0.category(chr(code))[0] == "M"]
    assert shows(lcd, "\f<" + "".join(marks) + ">").text[0] == "<>"


def test_a_change_of_rom_redraws_the_text(plug):
    lcd = plug(text_display("i2c", {"solomon,rom": "B"}))
    lcd.set("auto_glyphs", 0)
    assert shows(lcd, "[Ж] Ω ü $\0").text[0] == "[Ж] ? ü $\0"
    for name, shown in (("A", "[?] Ω ü $\0"), ("c", "[?] Ω ü $\0"), ("B", "[Ж] ? ü $\0")):
        lcd.set("rom", name)
        glass = TextGlass(lcd)
        assert (glass.rom, glass.text[0]) == (name.upper(), shown)


@pytest.mark.matrix
def test_text_as_people_save_it(lcd):
    for saved, text in (
        (b"one\r\ntwo\r\n", ["one", "two"]),
        ("\ufeffGrüße\r\nzwei".encode(), ["Grüße", "zwei"]),
        ("Grüße\nÉté à Åre".encode("latin-1"), ["Grüße", "Été à Åre"]),
        (unicodedata.normalize("NFD", "Grüße\nāő.").encode(), ["Grüße", "ao."]),
        ("\x1b[1;31mred\x1b[0m\n“it’s” – ok".encode(), ["red", "“it's” - ok"]),
        ("“hi” it’s 5–6".encode("cp1252"), ["“hi” it's 5-6", ""]),
        (b"\xe4\xc3\xa4\xe4\n\xe9\xa3!", ["äää", "é£!"]),
        # Overlong forms, surrogates and codes past U+10FFFF are not UTF-8.
        (b"\xc1\xa1\xe0\xa3\n\xed\xa3\xa5\xf4\xa3\xa5\xa7", ["Á¡à£", "í£¥ô£¥§"]),
    ):
        lcd.write_text("\f")
        assert shows(lcd, saved).text[:2] == text, saved


def test_a_pending_byte_is_shown_at_close(lcd):
    with lcd.open_text() as file:
        file.write(b"caf\xe9")
        assert TextGlass(lcd).text[0] == "caf"
    assert TextGlass(lcd).text[0] == "café"
    assert shows(lcd, b"\xff").text[0] == "caféy"


@pytest.mark.parametrize("encoding", ("utf-16-le", "utf-16-be"))
def test_utf16_is_refused(board, lcd, encoding):
    saved = "\ufeffhello".encode(encoding)
    for writes in ([saved], [saved[:1], saved[1:]]):
        with lcd.open_text() as file, pytest.raises(OSError) as refusal:
            for piece in writes:
                file.write(piece)
        assert refusal.value.errno == errno.EILSEQ
        assert TextGlass(lcd).text[0] == ""
    board.log.expect("UTF-16")

    # Only a file's first two bytes decide.
    lcd.set("rom", "B")
    assert shows(lcd, b"a" + saved[:2] + b"z").text[0] == f"a{saved[:2].decode('latin-1')}z"


def test_raw_bytes_are_the_roms_codes(lcd):
    lcd.set("charset", "raw")
    codes = bytes(byte for byte in range(255, FIRST_CODE - 1, -1) if byte != 0x1b)
    for start in range(0, len(codes), 20):
        line = codes[start:start + 20]
        assert shows(lcd, line + b"\r").codes[0].startswith(line)
    lcd.set("rom", "C")
    assert shows(lcd, b"\f[\xc3\xa4").codes[0].rstrip() == b"[\xc3\xa4"


def test_broken_and_endless_escapes_are_dropped(lcd):
    for broken in (f"{CSI}Lx;", f"{CSI}Lx1y;", f"{CSI}LG9{'1f' * 8};", f"{CSI}Lz\n", "\x1bc\n"):
        glass = shows(lcd, f"\f{broken}ok")
        assert ("".join(glass.text), glass.dots().any()) == ("ok", False), repr(broken)
    assert shows(lcd, f"\f{CSI}Lx{'9' * 50_000}\nok").text[1] == "ok"


@pytest.mark.parametrize("charset", ("utf-8", "raw"))
def test_every_split_of_a_stream_gives_the_same_glass(lcd, charset):
    lcd.set("charset", charset)
    stream = (f"\ufeffjunk{CSI}2JGrü♪🔔e\u0301\r\nab\rc{goto(12, 2)}{define(1, ARROW)}\x01"
              f"{CSI}Lz broken\n").encode() + b"\xe4\xe2\x99!" + f"{CSI}H{code('rC')}".encode()

    def glass_after(pieces):
        lcd.write_text("\f" + define(1, bytes(8)) + code("c"))
        with lcd.open_text() as file:
            for piece in pieces:
                assert file.write(piece) == len(piece)
        return lcd.model.ram(), TextGlass(lcd).cursor

    whole = glass_after([stream])
    assert whole[1] == (1, 0) and ARROW in whole[0]
    for split in range(1, len(stream)):
        assert glass_after([stream[:split], stream[split:]]) == whole, split
    assert glass_after([bytes([byte]) for byte in stream]) == whole
