# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd line CHIP WxH reads what people paste, or names what it cannot be sure of."""
import re
from pathlib import Path

import pytest

from board.host import CHECKOUT, run
from support.native_tool import stnlcd_line, words_of

SAMPLES = sorted(Path(__file__).with_name("vendor-code").iterdir())
# Every sample sends these, and few of them are the chip's own after a reset.
BYTES = bytes.fromhex("E2 60 A1 C8 A2 2F 25 81 18 AF")
WORDS = ("stnlcd-st7565r-spi,width=128,height=64,x-offset=4,y-offset=32,hflip,vflip,"
         "bias=9,gain=5,contrast=24")


def spelt(form, between=" ", commands=BYTES):
    return between.join(form.format(byte) for byte in commands)


LIST, CALLS = spelt("{:#04x}", ", "), spelt("cmd({:#x});", "\n") + "\n"


def read(text, chip="st7565r", size="128x64", status=0):
    lines, remarks = stnlcd_line(chip, size, text=text, status=status)
    return words_of(lines), remarks


@pytest.mark.parametrize("text", [
    *(spelt(form, between) for form, between in (
        ("{:02X}", " "), ("{:02x}", "\r\n"), ("{:02X}", "\r"), ("{:02x}", ""), ("{:02X}", "-"),
        ("{:02X}", ":"), ("{:02X}", ";"), ('"{:02X}"', "\t"), ("0X{:02X}", ","), ("{:03X}H", " "),
        ("${:02X}", " "), ("&H{:02X}", ", "), ("\\x{:02x}", ""), ("{:#010b}", " "), ("{}", ", "),
        ("0×{:02X}", "，"), ("{:02X}", "\u00a0"), ("{:02X}  # not A0", "\n"),
        ("{:02X}", " delay 20 ms "), ("{:02X}", " wait(27) "), ("cmd({:03X}H);", " "),
        ("cmd({});", ""), ("c({:#x});", ""), ("{:02X} ; not 27", "\n"),
        ("cmd(B{:08b});", ""), ("lcd.cmd({:#x})", "\n"),
        ("check(lcd_put(dev, {:#x}));", "\n"),
        ("U8X8_C({:#x}),", "\n"), ("\x1b[1;32m{:02X}\x1b[0m", " "))),
    f"Start-up of the ST7565\n\nBytes: {spelt('{:02X}')}\n",
    f"const uint8_t init[10] PROGMEM = {{\n{LIST.replace('0x18', '24')},\n}};",
    f"INIT = bytes([{LIST}])",
    f"INIT = b'{spelt(chr(92) + 'x{:02x}', '')}'\nlcd.send(INIT)",
    f"self.command({LIST})",
    spelt("write({:#x}, 0);") + "write(0x27, 1);",
    f"```c\n{CALLS}}}\n```",
    f"char a[] = {{ {LIST[:-18]} }};\nvoid f() {{ for (i = 0; i < 7; i++) out(read(a + i));\n"
    "out(0x81); out(LEVEL); out(0xaf); }\n#define LEVEL 0x18",
    f"#define cmd(x) do {{ A0 = 0; spi(x); }} while (0)\n#if 0\ncmd(0xa7);\n#endif\n{CALLS}",
    f"#ifdef LCD\n#define TOP 0\n{CALLS}#if TOP\ncmd(0xc0);\n#endif\n#endif",
    f"void f() {{ SPI_Cmd(SPI1, ENABLE); if (!done) {{ {CALLS} }} }}",
    f"void set_level_cmd(int x); void contrast_cmd(int x) {{ cmd(0x81); cmd(x); }}\n"
    f"void f() {{ {CALLS} cmd(0x81); cmd(3); contrast_cmd(24); return; cmd(0xa0); }}",
    "27 A0 81 3F 5F C0 " + spelt("{:02X}"),
    *(CALLS.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
], ids=lambda text: ascii(text[:30]))
def test_spellings_of_the_same_bytes(text):
    assert read(text)[0] == WORDS


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_programs(sample):
    assert read(sample.read_bytes())[0] == WORDS
    assert read(sample.read_text().replace("\n", "\r\n").encode("gbk"))[0] == WORDS


def test_it_says_what_each_byte_meant():
    remarks = read(CALLS)[1]
    assert re.findall(r"^ +(\d+):  (\w\w(?: \w\w)?)  +\w", remarks, re.M) == [
        *((str(line), f"{byte:02X}") for line, byte in enumerate(BYTES[:7], 1)),
        ("8", "81 18"), ("10", "AF")]
    for meaning in ("start line 32", "gain 5", "contrast 24", "booster regulator divider",
                    "8.77 V at bias 1/9, or 1.37 V"):
        assert meaning in remarks


@pytest.mark.parametrize("text, said", [
    ("", "no command bytes"),
    (b"\xa2\x2f\x81\x00", "not text"),
    ("A2 2F 2G", "2G is not a byte"),
    ("A2 2F 81 170", "170 is more than a byte"),
    ("0000: A22F 2581\n0010: 18AF", "0000 is more than a byte"),
    ("Start 60\nA2 2F", "Start is not a byte"),
    ("START_LINE\n0xA2\n0x2F", "START_LINE is not a byte"),
    ("0xG0\n0xA2\n0x2F", "0xG0 is not a byte"),
    ("0xA2 0x2F 0x81 18", "18 may be decimal or hex"),
    ("{ 0xA2, 0x2F, 0x81, 010 }", "010 may be decimal or hex"),
    ("A2 2F delay 25 81 18", "25 may be a time or a byte"),
    ("A2 2F\ncontrast = 25", "line 2: contrast is not a byte"),
    ("A2 2F 81", "81 needs a second byte"),
    ("A2 A0 25 81 18", "no byte turns the power circuits on"),
    ("A2 25 2C 2E", "2E is the last power command"),
    ("A2 2F FA 90", "FA is no command of the st7565r; it is one of the uc1701x"),
    ("2F AC A1", "A1 as part of the AC"),
    ("2F F8 02", "F8 02"),
    ("2F F8 01", "F8 01 makes 16.5 V"),
    ("00 A2 00 2F 00 81 00 25", "I2C control bytes"),
    ("{ 0xA2, 0x2F,", "never ends"),
    (f"{CALLS}/* cmd(0xa0);", "line 11: this comment never ends"),
    (f"void f() {{ {CALLS}", "never closed"),
    (f"{CALLS}cmd(FLIP);", "line 11: .* FLIP"),
    (f"{CALLS}cmd(0x81); cmd(level);", "level"),
    (f"{CALLS}cmd(0x81); cmd(010);", "010"),
    (f"{CALLS}cmd(0x81); data(0x20); cmd(0xaf);", "sent as data"),
    (f"{CALLS}cmd(0x1a0);", "no byte"),
    (f"{CALLS}oled_set_contrast(30);", "oled_set_contrast"),
    (f"{CALLS}if (flip) cmd(0xa0);", "A0 is sent only under a condition"),
    (f"{CALLS}flip ? cmd(0xa0) : cmd(0xa1);", "A0 is sent only under a condition"),
    (f"{CALLS}#ifdef TOP\ncmd(0xc0);\n#endif", "C0 is sent only under a condition"),
    *((f"{start}\n{CALLS}#{test} TOP\ncmd(0xc0);\n#endif", "C0 is sent only under a condition")
      for start, test in (("#ifdef A\n#define TOP\n#endif", "ifdef"),
                          ("#ifdef A\n#define TOP 1\n#endif", "if"),
                          ("#define TOP\n#undef TOP", "ifdef"))),
    (f"#ifdef A\n#define G 0x26\n#endif\n#ifndef G\n#define G 0x25\n#endif\n{CALLS}cmd(G);",
     "what G is"),
    (f"{CALLS}switch (x) {{ case 1: cmd(0x26); }}", "26 is sent only under a condition"),
    (f"{CALLS}x = 0x25; if (y) x = 0x26; cmd(x);", "what x is"),
    (f"{CALLS}x = 0x25; x++; cmd(x);", "what x is"),
    (f"#ifdef A\n#define G 0x25\n#else\n#define G 0x26\n#endif\n{CALLS}cmd(G);", "what G is"),
    (f"char a[] = {{ {LIST} }}; void f() {{ a[8] = 30; send(a); }}", "changes a"),
    (f"void a() {{ {CALLS} }} void b() {{ {CALLS} cmd(0xa0); }}", r"b\(\) .* and a\(\) .* both"),
    ("cmd(0xa2, 0); cmd(0x2f, 50); cmd(0xa1, 0);", "other arguments"),
    ("a[] = { { 0xa2, 100 }, { 0x2f, 100 } }; f() { cmd(a); }", "row of a table"),
    (f"{CALLS}if flip then\ncmd(0xa0)\nend", "only C, C.. and Python"),
    ("".join(f"#define A{n} A{n + 1} A{n + 1}\n" for n in range(40)) + "A0", "too much"),
    ("cmd(" + "-" * 4000 + "1);", "nested too deeply|expression"),
    (CALLS.ljust(2**20 + 1), "over 1 MiB"),
], ids=lambda value: ascii(value[-30:]))
def test_what_is_not_certain_is_refused_by_name(text, said):
    assert re.search(said, read(text, status=1)[1].splitlines()[-1])


def test_a_mebibyte_is_read():
    assert read(CALLS.ljust(2**20))[0] == WORDS


SOLOMON = "AB 2F 48 40 55 81 2D 24 "


@pytest.mark.parametrize("chip, size, text, said", [
    ("st7567s", "128x64", "2F FF 72 FE", "FF switches to commands"),
    ("st7567a", "96x65", "2F C8", "C8 leaves open where the 65th row is"),
    ("ssd1828", "96x64", SOLOMON + "26", "26 is no command of the ssd1828"),
    ("ssd1828", "96x32", SOLOMON, "48 40 has the chip scan 64 rows"),
    ("ssd1828", "96x32", SOLOMON + "48 20 C8", "C8 may mirror"),
    ("ssd1828", "96x64", SOLOMON + "44 08", "44 08 puts the last"),
    ("ssd1828", "96x64", SOLOMON + "40 08", "40 08 scrolls"),
    ("ssd1828", "96x64", SOLOMON + "4C 06", "4C 06 .* direct voltage"),
    ("ssd1828", "96x64", SOLOMON + "E2", "no byte sets the gain"),
    ("ssd1850", "128x64", SOLOMON + "83", "83 programs the OTP"),
    ("ssd1850", "128x64", SOLOMON + "66", "66 makes 16.5 V"),
    ("ssd1850", "128x64", SOLOMON + "8A 54 8B 55", "8A 54 gives a gray different widths"),
    ("ssd1850", "128x64", SOLOMON + "8E AA", "8E AA has a width above the 9 steps"),
])
def test_a_byte_that_no_line_can_express_is_named(chip, size, text, said):
    assert re.search(said, read(text, chip, size, status=1)[1])


@pytest.mark.parametrize("chip, size, text, ending, said", [
    ("uc1701x", "128x64", "2F 27 81 3F", "gain=6,contrast=48", "13.68 V, above .* in the cold"),
    ("st7567a", "132x32", "A3 2F 26 81 27", "bias=5,gain=2,contrast=50", "above .* at bias 1/5"),
    ("ssd1828", "96x64", SOLOMON + "65", "bias=7,gain=3,contrast=49,booster=3", "65 makes 13.2 V"),
    ("st7567a", "128x64", "A3 2F 26 81 27", "gain=6,contrast=39", "add booster=5"),
    ("st7565r", "128x64", "2F 25 81 AA", "contrast=42", "only the low six bits"),
    ("st7565r", "128x64", "2F 25", "contrast=32", "no byte sets the contrast"),
    ("st7565r", "128x64", "2B 25 81 18", "contrast=24,booster=0", "outside the chip"),
    ("st7565r", "128x64", "29", "bias=9,booster=0,external-regulator", "outside the chip"),
    ("st7565r", "128x40", "2F C8 25 81 18", "y-offset=8,vflip,bias=8,gain=5,contrast=24",
     "duty=65,y-offset=24,bias=9"),
    ("st7565r", "128x64", f"{CALLS}lcd_tweak(3);", "contrast=24", r"set nothing: lcd_tweak\(\)"),
    ("st7565r", "128x64", f"f() {{ {CALLS} }} g() {{ f(); if (x) cmd(0xa3); }}", "contrast=24",
     r"left out, .*: g\(\)"),
    ("st7565r", "128x64", f"int v = 9; f() {{ {CALLS} cmd(0x81); cmd(v); }} g() {{ v = 30; f(); }}",
     "contrast=9", r"left out, .*: g\(\)"),
], ids=lambda value: value[-20:])
def test_a_line_with_a_doubt_comes_with_a_remark(chip, size, text, ending, said):
    words, remarks = read(text, chip, size)
    assert words.endswith(ending) and re.search(said, remarks)


def test_no_text_breaks_the_reader_or_a_rating(tmp_path):
    """A brief, seeded run of what `make fuzz` does at length."""
    assert run(CHECKOUT / "scripts/fuzz/run", "seeded", tmp_path, "3000", "vendor") == \
        b"3000 inputs\n"
