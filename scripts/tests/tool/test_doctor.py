# SPDX-License-Identifier: GPL-2.0-only
"""stnlcd doctor and stnlcd headers."""
import random
import re
import subprocess

import pytest

from board import Display, Dts
from board.host import CHECKOUT, SOURCE, cached, need_packages, run
from board.pi_config import displays_of
from board.root import with_headers
from board.tool import install_tool, tool_needs

SMALL = {"solomon,width": 8, "solomon,height": 16}
FRONT = Display("ssd1828", "spi4", {"label": "front"})
TEXT = Display("ssd1803a", "i2c", {"display-width-chars": 16, "display-height-chars": 2})
TWO_DIGITS = Display("ht1621", "spi3", {"segment-map": list(range(16))})
TREE = "/sys/firmware/devicetree/base"


def findings(output):
    """Each problem with its details, which must end in a cure."""
    found = re.findall(r"^problem: .*(?:\n .*)*", output, re.M)
    assert all("cure: " in problem for problem in found), output
    return found


def test_doctor_passes_sound_displays_and_notices_a_dark_one(stnlcd, board):
    displays = board.plug_all(FRONT, TEXT, Display("ssd1828", "8080", SMALL, read=True),
                              Display("ssd1803a", "6800", read=True), TWO_DIGITS)
    output = stnlcd("doctor")
    assert all(f"{display.name} is {display.display.chip}" in output for display in displays)

    displays[0].set("power_mode", "sleep")
    displays[1].set("contrast", 0)
    found = "".join(findings(stnlcd("doctor", 1)))
    assert f"{displays[0].name}: power_mode is sleep" in found
    assert f"{displays[1].name}: contrast or gain is 0" in found


def test_doctor_quotes_each_warning_once_with_its_cure(stnlcd, board):
    board.log.allow("rating|unknown")
    lcd = board.plug(Display("ssd1828", "spi4", {**SMALL, "solomon,booster": 4, "solomon,gain": 3}))
    lcd.unbind()
    lcd.bind()
    unknown, booster = findings(stnlcd("doctor", 1))
    assert re.search("solomon,gain is unknown.*cure: check its spelling", unknown, re.S)
    assert re.search("13200 mV.*cure: remove or lower solomon,booster", booster, re.S)


def test_doctor_notices_a_drive_that_the_booster_cannot_supply(stnlcd, plug):
    plug(FRONT).set("regulator_ratio", 4)
    problem, = findings(stnlcd("doctor", 1))
    assert "9996 mV" in problem and "9405 mV" in problem


def test_doctor_quotes_the_reason_for_a_failed_probe(stnlcd, board):
    board.log.allow("solomon,bias|failed with error")
    board.attach(Display("ssd1828", "spi4", {"solomon,bias": 12}))
    problem, = findings(stnlcd("doctor", 1))
    assert re.search("probe failed.*solomon,bias.*allowed", problem, re.S)


def test_doctor_names_what_a_deferred_probe_waits_for(stnlcd, board):
    board.attach(Display("ssd1828", "8080", {"backlight": Dts("<&lamp>")},
                         siblings='lamp: lamp { compatible = "stnlcd,no-driver"; };'))
    problem, = findings(stnlcd("doctor", 1))
    assert re.search("deferred\n.*(lamp|backlight)", problem)


def test_doctor_notices_a_disabled_bus_and_an_unbound_display(stnlcd, board):
    display = board.plug(Display("sd0418", "gpio3", siblings="""
        idle-spi { status = "disabled"; display@0 { compatible = "solomon,ssd1850"; }; };
        unused { status = "disabled"; compatible = "solomon,ssd1850"; };"""))
    display.unbind()
    bus, unbound = sorted(findings(stnlcd("doctor", 1)))
    assert re.search('bus is disabled.*"okay" on /idle-spi', bus, re.S)
    board.guest.run(re.search("cure: (.*), and retry", unbound)[1].replace("sudo ", ""))
    assert display.bound


def test_doctor_quotes_why_spi_in_software_did_not_start(stnlcd, board):
    board.log.allow("soft")
    board.plug(Display("sd0418", "gpio3", siblings="""
        soft { compatible = "stnlcd,spi-gpio"; sck-gpios = <&socket 1 0>;
               display@0 { compatible = "solomon,ssd1850"; }; };""", vdd=False))
    assert re.search("problem: .*probe failed.*mosi-gpios", stnlcd("doctor", 1), re.S)


@pytest.mark.parametrize("prop, wiring, cure", [
    ("reset-gpios", "<&socket 12 0>", "GPIO_ACTIVE_LOW"),
    ("dc-gpios", "<&socket 8 1>", "GPIO_ACTIVE_HIGH"),
])
def test_doctor_finds_the_polarity_that_keeps_the_glass_dark(stnlcd, plug, prop, wiring, cure):
    display = plug(Display("ssd1828", "spi4", {prop: Dts(wiring)}, vdd=False))
    assert not display.model.registers()["lit"]
    problem, = findings(stnlcd("doctor", 1))
    assert prop in problem and cure in problem
    display.unbind()
    display.model.take_violations()


def test_doctor_tells_an_unloaded_module_from_a_missing_one(stnlcd, board):
    board.plug(FRONT).unbind()
    board.modprobe("-r", "ssd1828")
    problem, = findings(stnlcd("doctor", 1))
    assert "sudo modprobe ssd1828" in problem

    release = board.kernel.modules.name
    index = f"/lib/modules/{release}/modules.dep"
    board.guest.run(f"cp {index} /tmp/index && sed -i /^ssd1828/d {index}")
    try:
        module, headers = findings(stnlcd("doctor", 1))
    finally:
        board.guest.run(f"mv /tmp/index {index}")
    assert "ssd1828 is not installed" in module
    assert f"apt install linux-headers-{release}\n" in headers + "\n"


@pytest.mark.parametrize("release, package", [
    ("6.12.47+rpt-rpi-v8", "linux-headers-rpi-v8"),
    ("6.18.29+rpt-rpi-2712", "linux-headers-rpi-2712"),
    ("6.12.47+rpt-rpi-v6", "linux-headers-rpi-v6"),
    ("6.12.34-bone30", "linux-headers-6.12.34-bone30"),
])
def test_missing_headers_are_named_as_the_board_names_them(stnlcd, release, package):
    assert f"sudo apt install {package}\n" in stnlcd(f"headers {release}", 1)


def boot_findings(stnlcd):
    """What the doctor finds before it comes to the device tree, which has no display."""
    *found, last = findings(stnlcd("doctor", 1))
    assert "no display" in last and "add an overlay" in last
    return found


@pytest.mark.parametrize("boot", ["/boot", "/boot/firmware"])
def test_doctor_reads_config_txt_as_the_firmware_does(stnlcd, guest, boot):
    guest.run(f"mkdir -p {boot}/overlays && touch {boot}/overlays/stnlcd-ssd1828-spi.dtbo && "
              "echo 'The file has moved.' >/boot/config.txt")
    longest = "dtoverlay=stnlcd-ssd1828-spi,label=".ljust(87, "x") + ",contrast=4"
    guest.put(f"{boot}/config.txt", f"#{'-' * 120}\r\n{longest}\r\n[all]\n{longest}5\n"
                                    "dtoverlay=stnlcd-ssd1882-spi,speed=1")
    too_long, misspelt = boot_findings(stnlcd)
    assert re.search(f'{boot}/config.txt:4 has 99 .*drops "5".*dtparam=', too_long, re.S)
    assert "config.txt:5: there is no overlay stnlcd-ssd1882-spi\n" in misspelt
    assert "/boot/none: No such file" in stnlcd("doctor /boot/none", 1)


def test_doctor_reads_uenv_txt(stnlcd, guest):
    guest.run("mkdir /boot && touch /boot/stnlcd-x.dtbo")
    guest.put("/boot/uEnv.txt", "#enable_uboot_overlays=1\nuboot_overlay_addr4=/stnlcd-x.dtbo\n")
    missing, off = boot_findings(stnlcd)
    assert "no overlay /stnlcd-x.dtbo" in missing and "enable_uboot_overlays=1" in off
    guest.put("/boot/uEnv.txt", "enable_uboot_overlays=1\nuboot_overlay_addr4=/boot/stnlcd-x.dtbo")
    assert boot_findings(stnlcd) == []
    guest.run("(echo; echo enable_uboot_cape_universal=1) >>/boot/uEnv.txt")
    universal, = boot_findings(stnlcd)
    assert "uEnv.txt:3: cape-universal" in universal
    guest.put("/boot/uEnv.txt", "enable_uboot_overlays=1\n#enable_uboot_cape_universal=1\n"
              "uboot_overlay_addr4=stnlcd-ht1621-gpio.dtbo\n"
              "uboot_overlay_addr5=stnlcd-ssd1828-8080.dtbo\n")
    twice, = boot_findings(stnlcd)
    assert "uEnv.txt:4" in twice and "each display needs its own" in twice


@pytest.fixture(scope="module")
def native_tool():
    """The tool for the host, which takes the folder that it runs in for the root."""
    tool = SOURCE / "scripts/tool"

    def build(folder):
        need_packages(*tool_needs("PACKAGES"))
        for path in tool.glob("*.[ch]"):
            (folder / path.name).write_text(
                re.sub('"(?=/(sys|boot|lib|dev|proc|etc|usr|run)/)', '".', path.read_text()))
        run("gcc", "-D_GNU_SOURCE", "-fsanitize=undefined", "-fno-sanitize-recover", "-iquote",
            tool, "-o", "stnlcd", *folder.glob("*.c"), *tool_needs("LIBRARIES"), cwd=folder)

    inputs = [path.read_bytes() for path in with_headers(*sorted(tool.glob("*.c")))]
    return cached("rootless-tool", inputs, build) / "stnlcd"


@pytest.fixture
def put(tmp_path):
    """Writes a file under the native tool's root."""
    def write(name, content=""):
        path = tmp_path / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content)

    return write


@pytest.fixture
def config(native_tool, tmp_path, put, overlays):
    """What the doctor finds in this config.txt on a Pi of this model. It needs no kernel."""
    def check(text, model="4 Model B Rev 1.4"):
        put("/boot/config.txt", text)
        put(f"{TREE}/model", f"Raspberry Pi {model}")
        done = subprocess.run([native_tool, "doctor"], cwd=tmp_path, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (1, "")
        check.output = done.stdout.replace("./boot", "/boot")
        before, _ = check.output.split("problem: the device tree has no display")
        return findings(before)

    for path in overlays.folder.glob("raspberrypi/*.dtbo"):
        put(f"/boot/overlays/{path.name}")
    return check


def test_doctor_quotes_each_wrong_parameter_with_what_is_allowed(config):
    for overlay, parameter, allowed in (
            ("ssd1803a-i2c", "module=dogm240", "write module=dogm204"),
            ("ssd1803a-i2c", "module=dog", "dogm204"), ("ssd1803a-i2c", "addr=0x78", "half.*0x3c"),
            ("ssd1803a-i2c", "addr=0x27", "0x3d"), ("ssd1828-spi", "invert", "write inverted"),
            ("ssd1828-spi", "bias=1/7", "Denominator.*4-9"), ("ssd1828-spi", "contrast", "0-63"),
            ("ssd1828-spi", "speed=8MHz", "in Hz"), ("ssd1828-spi", "hflip=maybe", "on, off"),
            ("ssd1828-spi", "spi1-0", "spi1-1cs"), ("ssd1828-spi", "spi0-1=0", "select 1"),
            ("ssd1828-spi", "dc-gpio=GPIO5", "default 24"), ("ssd1828-spi", "dc-gpio=99", "GPIO"),
            ("ssd1828-spi", " rotate=90", "blanks"), ("ssd1809-spi", "gain=2", " contrast"),
            ("ht1621-gpio", "glass=6digit", "glass-6digit")):
        problem, = config(f"dtoverlay=stnlcd-{overlay},{parameter}\n")
        assert re.search(f'config.txt:1: .*"{parameter}".*{allowed}', problem, re.S)
    first, second = config("dtoverlay=stnlcd-ssd1828-spi:invert\ndtparam=audio=on,bias=1/7\n"
                           "dtoverlay=\ndtparam=unknown\n")
    assert ":1: " in first and ':2: "bias=1/7"' in second


def test_doctor_passes_every_parameter_and_every_line_of_the_manual(config, overlays):
    for name in ("stnlcd-ssd1851-8080", "stnlcd-ssd1803a-i2c", "stnlcd-ht1621-spi",
                 "stnlcd-st7567a-spi"):
        lines = "".join(f"dtparam={parameter}=1\n" for parameter in overlays.parameters(name))
        found = " ".join(config(f"dtoverlay=spi1-3cs\ndtoverlay={name}\n{lines}dtparam=nothing"))
        assert re.findall('has no parameter "(.*)"', found) == ["nothing"]
        assert set(overlays.parameters(name)) <= set(found.split("these are allowed:")[1].split())
    manual = "".join(page.read_text() for page in CHECKOUT.glob("Documentation/*.md"))
    for lines in set(re.findall(r"dtoverlay=stnlcd[^\s`]*(?:\ndtparam=\S+)*", manual)):
        assert config(lines) == []


def test_doctor_quotes_everyday_mistakes_and_offers_the_right_spelling(config):
    good = "dtoverlay=stnlcd-ssd1828-spi"
    for line, offered in (
            ("dtoverlay=ssd1828-spi", good), ("dtoverlay=stnlcd_ssd1828_spi", good),
            ("dtoverlay=stnlcd-ssd1828-spi.dtbo", good), ("dtoverlay=stnlcd-ssd1828", good[:-3]),
            ("dtoverlay = stnlcd-ssd1828-spi", good), ("dtoverly=stnlcd-ssd1828-spi", good),
            ("overlay=stnlcd-ssd1828-spi", good), ("stnlcd-ssd1828-spi", good),
            (f"{good} rotate=90", "comma"), (f"#{good}", "take the # away"),
            (f"{good},rotate=45", "0 90 180 270"), (f"{good},dc-gpio=36", "header"),
            (f"{good},contrast=64", "0..63"), (f"{good},width=128", "..96"),
            (f"{good},rotat=90", "write rotate"), (f"{good},dc_gpio=5", "write dc-gpio"),
            (f"{good},dc-gpio=10", "SPI bus"), (f"{good}\nrotate=90", "write dtparam=rotate=90"),
            (f"{good}\ndtoverlay=vc4-kms-v3d\ndtparam=rotate=90", "move it there"),
            ("dtoverlay=stnlcd-uc1701x-spi,module=dogs120", "write module=dogs102")):
        found = config(f"{line}\n")
        assert len(found) == 1 and offered in found[0], line
        assert f"config.txt:{len(line.splitlines())}" in found[0]


def slip(line, chance):
    """One key dropped, doubled, added, exchanged or swapped with the next."""
    at, key = chance.randrange(len(line) - 1), chance.choice("-_=,.: 0159aeisx")
    this, following = line[at:at + 2]
    return line[:at] + chance.choice((following, this * 2 + following, key + this + following,
                                      key + following, following + this)) + line[at + 2:]


def test_each_slip_of_a_valid_line_is_quoted_or_still_gives_a_display(config, board):
    valid = ["dtoverlay=stnlcd-" + rest for rest in (
        "ssd1828-spi,rotate=90,contrast=40,dc-gpio=23", "uc1701x-spi,module=dogs102,inverted",
        "ssd1803a-i2c,module=dogs164,addr=0x3d", "ht1621-gpio,glass-6digit,cs-gpio=17",
        "ssd1851-8080,width=96,height=64,bias=9")]
    assert not any(map(config, valid))
    chance = random.Random(23)
    slips = sorted({slip(line, chance) for line in valid for _ in range(40)})
    # In one file they also take each other's pins, which is no finding about a slip.
    quoted = {int(re.match(r"problem: /boot/config.txt:(\d+)", problem)[1])
              for problem in config("\n".join(slips)) if "is in use" not in problem}
    passed = [line for number, line in enumerate(slips, 1) if number not in quoted]
    assert 0 < len(passed) < len(slips) / 5
    for line in passed:
        displays = displays_of(line)
        assert len(displays) == 1, line
        board.plug(*displays)
        board.unplug()


def test_doctor_knows_each_models_i2c_buses(config):
    for model, buses in (("3 Model B Plus Rev 1.3", [0]), ("400 Rev 1.0", [0, 3, 6]),
                         ("5 Model B Rev 1.0", [0, 3])):
        assert [bus for bus in (0, 3, 6)
                if not config(f"dtoverlay=stnlcd-ssd1803a-i2c,i2c{bus}", model)] == buses


def test_doctor_follows_filters_and_includes(config, put):
    line = "dtoverlay=stnlcd-ssd1828-spi\n"
    for filters, model, is_read in (
            ("[cm4]", "4 Model B Rev 1.4", False), ("[cm4]\n[all]", "4 Model B Rev 1.4", True),
            ("[pi4]", "Compute Module 4 Rev 1.0", True), ("[cm5]\n[pi5]", "500 Rev 1.0", True),
            ("[pi3+]", "3 Model B Rev 1.2", False), ("[pi0]", "Zero 2 W Rev 1.0", True),
            ("[none]\n[pi4]", "400 Rev 1.0", False), ("[pi4]\n[gpio4=1]", "5 Model B", False)):
        found = config(f"{filters}\n{line}", model)
        assert len(found) == (not is_read), filters
        assert is_read or f"under {filters.split()[0]}" in found[0] and "[all]" in found[0]
    assert config(f"[pi5]\n{line}[pi4]\n{line}") == []

    put("/boot/more.txt", "dtoverlay=stnlcd-ssd1828-spi,invert\n")
    problem, = config("include more.txt\ninclude missing.txt\n")
    assert "/boot/more.txt:1" in problem


def test_doctor_finds_what_two_displays_claim(config):
    for first, second, taken in (
            ("ssd1828-spi", "ssd1828-spi,spi0-1,dc-gpio=5", ["GPIO 25"]),
            ("ssd1828-spi", "ssd1828-spi,spi0-1,dc-gpio=5,no-reset=0", ["GPIO 25"]),
            ("ssd1828-spi", "ssd1828-spi,spi0-1,dc-gpio=5,no-reset", []),
            ("ssd1828-spi", "ht1621-spi", ["GPIO 8"]),
            ("ht1621-spi", "ht1621-gpio,wr-gpio=11", ["GPIO 11"]),
            ("ht1621-gpio", "sd0418-gpio,cs-gpio=4,data-gpio=5", ["GPIO 23"]),
            ("ssd1803a-i2c", "ssd1803a-i2c,reset-gpio=4", ["0x3c on I2C1"]),
            ("ssd1803a-i2c", "ssd1803a-i2c,reset-gpio=4,addr=0x3d", []),
            ("hd44780-i2c,addr=0x3e", "st7032-i2c", ["0x3e on I2C1"]),
            ("st7036-spi,vdd-uv=5000000", "st7032-i2c,no-reset,vdd-uv=5000000",
             ["exactly 5000000 on VDD"]),
            ("ht1621-spi,backlight-gpio=18", "ht1621-gpio,backlight-gpio=18", ["GPIO 18"])):
        found = "".join(config(f"dtoverlay=stnlcd-{first}\ndtoverlay=stnlcd-{second}\n"))
        assert re.findall(r"^ +(.*), its .* of /boot/config.txt:1$", found, re.M) == taken, second


def test_doctor_names_a_pin_and_both_its_users(config):
    on_8080, on_spi = "dtoverlay=stnlcd-ssd1828-8080", "dtoverlay=stnlcd-ssd1828-spi"
    for lines, taken in (
            (f"{on_spi},dc-gpio=10", ["10, its dc-gpio, is the SPI bus (MOSI) of :1"]),
            (f"{on_spi},dc-gpio=7", ["7, its dc-gpio, is the chip select of :1"]),
            (f"{on_spi},dc-gpio=7,reset-gpio=9 dtoverlay=spi0-1cs,no_miso", []),
            (f"dtoverlay=spi1-1cs {on_8080}", [
                f"{pin}, its d{pin - 14}-gpio, is the SPI bus ({line}) of :1 (spi1-1cs)"
                for pin, line in ((19, "MISO"), (20, "MOSI"), (21, "SCLK"))]),
            (f"{on_spi} dtoverlay=spi1-2cs dtparam=cs1_pin=25",
             ["25, its chip select, is the reset-gpio of :1"]),
            (f"dtparam=spi=on,i2c_arm=on dtoverlay=spi1-2cs {on_spi},spi1-1", []),
            (f"dtparam=i2c_arm=on {on_spi},dc-gpio=2",
             ["2, its dc-gpio, is the I2C bus (SDA) of :1 (dtparam=i2c_arm)"]),
            (f"dtparam=i2c_arm=off {on_spi},dc-gpio=2", []),
            (f"enable_uart=1 {on_spi},dc-gpio=14",
             ["14, its dc-gpio, is the serial output of :1 (enable_uart)"]),
            (f"dtoverlay=w1-gpio,gpiopin=24 {on_spi},reset-gpio=4",
             ["24, its dc-gpio, is the 1-Wire bus of :1 (w1-gpio)"]),
            (f"dtoverlay=pwm dtoverlay=gpio-ir {on_spi}", []),
            (f"dtparam=i2s=on {on_spi},backlight-pwm",
             ["18, its backlight-pwm-gpio, is the I2S clock of :1 (dtparam=i2s)"]),
            (f"{on_spi},sck-gpio=17,mosi-gpio=27,dc-gpio=10", []),
            (f"dtparam=spi=on {on_spi},sck-gpio=17,mosi-gpio=27",
             ["8, its cs-gpio, is the chip select of :1 (dtparam=spi)"])):
        found = "".join(config(lines.replace(" ", "\n"))).replace("/boot/config.txt", "")
        assert re.findall("^ +GPIO (.*)", found, re.M) == taken, lines
        assert bool(found) == bool(taken), lines


def test_doctor_notices_a_bus_parameter_that_was_meant_for_the_board(config):
    line = "dtoverlay=stnlcd-ssd1803a-i2c"
    problem, = config(f"{line}\n[all]\narm_boost=1\ndtparam=audio=on,i2c0=on\n")
    assert re.search('txt:4: "i2c0=on" .* moves the display to I2C0.*above /boot/config.txt:1, '
                     "or an empty line dtoverlay=", problem, re.S)
    for cured in (f"dtparam=i2c0=on\n{line}", f"{line}\ndtoverlay=\ndtparam=i2c0=on",
                  f"{line},i2c0\ndtparam=i2c0=on", f"{line}\ndtparam=i2c1=on",
                  f"{line}\ndtparam=i2c0"):
        assert config(cured) == []
    assert 'note:    /boot/config.txt:2: "i2c0" puts the display' in config.output


def test_doctor_sends_a_module_to_its_own_overlay(config):
    for line, cure in (("st7565r-spi,module=dogs102", "uc1701x-spi,module=dogs102"),
                       ("st7565r-spi,module=dogs120", "uc1701x-spi,module=dogs102"),
                       ("st7565r-8080,module=dogm132", "st7565r-spi,module=dogm132"),
                       ("ssd1828-spi,module=dogm204-a", "ssd1803a-spi,module=dogm204-a")):
        problem, = config(f"dtoverlay=stnlcd-{line}")
        assert problem.endswith(f"write dtoverlay=stnlcd-{cure}")
    problem, = config("dtoverlay=stnlcd-st7565r-spi,module=erc12864")
    assert "cure: `stnlcd line erc12864`" in problem


def test_doctor_judges_the_backlight_and_spi_in_software_as_a_whole(config):
    for words, model, cure in (
            ("backlight-pwm", "4", None), ("backlight-pwm", "5", "chan=2,backlight-pwm-func=2"),
            ("backlight-pwm,backlight-pwm-chan=2", "5", None),
            ("backlight-pwm,backlight-pwm-gpio=13", "3", "chan=1,backlight-pwm-func=4"),
            ("backlight-pwm,backlight-pwm-gpio=17", "4", "12 13 18 19"),
            ("backlight-pwm,backlight-def-brightness=16", "4", "0..15"),
            ("backlight-pwm,backlight-gpio=18", "4", "leave backlight-gpio out"),
            ("backlight-pwm=off,backlight-def-brightness=3", "4", "add backlight-pwm"),
            ("backlight-active-low", "4", "add backlight-gpio"),
            ("backlight-active-low,backlight-gpio=5", "4", None),
            ("spi0-1,cs-gpio=5", "4", "leave one of them out")):
        found = config(f"dtoverlay=stnlcd-ssd1828-spi,{words}", f"{model} Model B")
        assert len(found) == bool(cure) and (not cure or cure in found[0].split("cure:")[1]), words


def test_doctor_names_a_wrong_size_address_or_pin_list(config):
    for line, said in (
            ("hd44780-i2c,width=41", '"width=41".*1..40'),
            ("hd44780-4bit,width=40,height=4", "width=40 with height=4.*at most 20"),
            ("st7036-spi,height=3,width=20", "width=20 with height=3.*at most 16"),
            ("st7032-i2c,height=3", '"height=3".*: 1 2'),
            ("hd44780-i2c,addr=0x28", '"addr=0x28".*0x27 0x3f'),
            ("hd44780-i2c,addr=0x4e", "8-bit form"), ("hd44780-i2c,addr=27", "write addr=0x27"),
            ("hd44780-i2c,addr=3f", "write addr=0x3f"), ("st7032-i2c,addr=0x3c", ": 0x3e"),
            ("hd44780-i2c,pin-rs=8", '"pin-rs=8".*0..7'),
            ("hd44780-i2c,pin-rs=2", "pin-rs and pin-en are both on the backpack's P2"),
            ("hd44780-i2c,backpack=mjkdz,pin-en=2", "pin-en and pin-d6 are both"),
            ("hd44780-i2c,backpack=mjdkz", "write backpack=mjkdz"),
            ("hd44780-i2c,pin_rs=0", "write pin-rs"), ("hd44780-i2c,rom=A01", "A00.*A02"),
            ("hd44780-i2c,display_width=20", "write width"),
            ("hd44780-4bit,d4-gpio=24", "GPIO 24, its rs-gpio, is the d4-gpio"),
            ("st7032-i2c,double-height=bottom", ": off top$"), ("st7036-spi,vdd-uv=5", "5500000"),
            ("ssd1803a-spi,module=dogm162", "stnlcd-st7036-spi,module=dogm162")):
        problem, = config(f"dtoverlay=stnlcd-{line}")
        assert re.search(said, problem, re.S), line
    for words in "width=20,height=4,addr=39", "width=40,backlight-active-low", "backpack=gy-i2clcd":
        assert config(f"dtoverlay=stnlcd-hd44780-i2c,{words}") == []


def test_doctor_finds_the_kernels_own_overlay_on_the_same_display(config, put):
    for name in "hd44780-i2c-lcd", "hd44780-lcd", "pcf857x":
        put(f"/boot/overlays/{name}.dtbo", "addr")
    for ours, stock, taken in (
            ("i2c", "hd44780-i2c-lcd", "0x27 on I2C1"), ("i2c,addr=0x3f", "hd44780-i2c-lcd", ""),
            ("i2c,addr=0x3f", "hd44780-i2c-lcd\ndtparam=addr=0x3f", "0x3f on I2C1"),
            ("i2c", "hd44780-i2c-lcd,i2c-path=i2c3", ""), ("i2c", "pcf857x,pcf8574", ""),
            ("i2c,addr=0x38", "pcf857x,pcf8574a", "0x38 on I2C1"),
            ("i2c", "pcf857x,pcf8574,addr=0x27,i2c3", ""),
            ("i2c,i2c3", "pcf857x,pcf8574,addr=0x27,i2c3", "0x27 on I2C3"),
            ("i2c", "hd44780-lcd", ""), ("4bit", "hd44780-lcd,pin_en=23", "GPIO 23")):
        lines = [f"dtoverlay=stnlcd-hd44780-{ours}", f"dtoverlay={stock}"]
        for order, number in (lines, 2), (lines[::-1], 1):
            found = "".join(config("\n".join(order)))
            assert bool(found) == bool(taken) and taken in found, order
            assert not taken or re.search(f"kernel's own driver.*drop .*txt:{number}$", found)


def test_doctor_knows_what_debians_own_image_needs(config, put):
    put(f"{TREE}/__symbols__/gpio")
    first, line = "dtoverlay=stnlcd-debian\n", "dtoverlay=stnlcd-ssd1803a-i2c\n"
    assert config(first + line) == config("dtoverlay=stnlcd-ht1621-gpio") == []
    for text in line, line + first:
        problem, = config(text)
        assert "put dtoverlay=stnlcd-debian above" in problem
    problem, = config(f"{first}dtoverlay=stnlcd-ssd1828-spi,spi1-0")
    assert "no overlay for that bus" in problem
    put(f"{TREE}/__symbols__/spidev0")
    assert config(line) == []


def test_doctor_points_to_the_firmwares_log(config):
    config("")
    assert "vclog -m" in config.output


def test_report_has_what_a_stranger_needs_and_nothing_private(stnlcd, board, request):
    board.guest.run("mkdir /boot && echo 'Raspberry Pi 4 Model B' >/tmp/model && "
                    f"mount --bind /tmp/model {TREE}/model")
    request.addfinalizer(lambda: board.guest.run(f"umount {TREE}/model"))
    board.guest.put("/boot/config.txt",
                    "# my secret\n[all]\ndtoverlay=stnlcd-ssd1828-spi\nsecret=1\n")
    board.log.allow("solomon,colour")
    board.plug(Display("ssd1828", "spi4", {"solomon,height": 36, "solomon,colour": 1}))
    report = stnlcd("doctor --report", 1)
    for fact in ("Raspberry Pi 4 Model B", board.kernel.modules.name, "3  dtoverlay=stnlcd-ssd1828",
                 "2  [all]", 'compatible "solomon,ssd1828"', "solomon,height 36", "photograph"):
        assert fact in report
    assert re.search(r"drive_voltage_mv +\d+.*errors +0.*log:\n.*ssd1828 spi.*colour", report, re.S)
    assert "secret" not in report
    assert "goes with doctor" in stnlcd("list --report", 2)


@pytest.mark.matrix
def test_only_bookworm_is_told_to_turn_64_bits_off(board):
    if board.kernel.architecture.debian != "armhf":
        pytest.skip("needs a 32-bit system")
    guest = board.plug(FRONT).guest
    install_tool(guest)
    for release in "bookworm", "trixie", "forky":
        guest.run(f"mkdir -p /etc && echo VERSION_CODENAME={release} >/etc/os-release")
        advice = guest.run("! stnlcd headers 6.12.47+rpt-rpi-v8")
        assert "use the 64-bit system" in advice
        assert ("arm_64bit=0" in advice) == (release == "bookworm")
