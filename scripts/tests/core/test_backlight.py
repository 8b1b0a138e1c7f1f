# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own backlight drivers, among users and other displays that switch them too."""
import pytest

from board import Display, Dts
from board.display import LINE_BACKLIGHT
from board.text_glass import text_display
from support.exhibit import suspend
from support.text import code

LAMP = f"""socket_lamp: lamp {{
    compatible = "gpio-backlight"; gpios = <&socket {LINE_BACKLIGHT} 0>; }};"""
TEXT = text_display("i2c", {"backlight": Dts("<&socket_lamp>")}, others=LAMP)
SMALL = {"solomon,width": 16, "solomon,height": 16}
PERIOD_NS = 200_000_000     # long beside a look at the pin, also under KASAN


def lit(lcd):
    return bool(lcd.model.registers()["backlight"])


def test_a_code_or_a_refresh_relights_what_a_user_put_out(plug):
    lcd = plug(TEXT)
    for relight in (lambda: lcd.write_text(code("+")), lambda: lcd.write_text(code("*")),
                    lambda: lcd.set("refresh", 1)):
        assert lit(lcd)
        lcd.guest.write("/sys/class/backlight/lamp/bl_power", "4")
        lcd.write_text("plain text leaves it alone")
        assert not lit(lcd)
        relight()
        assert lit(lcd)
        lcd.guest.sleep(5)

    lcd.write_text(code("-"))
    lcd.guest.write("/sys/class/backlight/lamp/bl_power", "0")
    lcd.write_text(code("-"))
    assert not lit(lcd)


@pytest.mark.matrix
def test_another_displays_blanking_leaves_it_alone(board):
    """Debian's kernels come without gpio-backlight here; the socket's own is as touchy."""
    has_lamp = board.hotplug and board.guest.exists("/sys/bus/platform/drivers/gpio-backlight")
    text, graphic = board.plug_all(TEXT if has_lamp else text_display(backlight=True),
                                   Display("ssd1828", "spi4", SMALL))
    fb = graphic.open_fb()
    for wanted in "+-":
        text.write_text(code(wanted))
        for blank in (True, False) * 2:
            fb.blank(blank)
            assert graphic.model.registers()["lit"] != blank and lit(text) == (wanted == "+")


def dimmed(on_at_low):
    return Display("ssd1828", "spi4", {**SMALL, "backlight": Dts("<&socket_lamp>")}, others=f"""
        socket_pwm: socket_pwm {{ compatible = "pwm-gpio"; #pwm-cells = <3>;
            gpios = <&socket {LINE_BACKLIGHT} 0>; }};
        socket_lamp: socket_lamp {{ compatible = "pwm-backlight";
            pwms = <&socket_pwm 0 {PERIOD_NS} {on_at_low:d}>;
            brightness-levels = <0 1 2 3 4>; default-brightness-level = <3>; }};""")


def test_blanking_and_suspend_keep_the_brightness(board, request):
    # Linux 6.12's pwm-gpio leaves its chip registered when it is unbound.
    request.addfinalizer(board.stop)
    high, low = board.plug_all(dimmed(False), dimmed(True))
    board.plugged.clear()
    guest, fbs = board.guest, (high.open_fb(), low.open_fb())

    def quarters_lit():
        """Looks at the pins at eight phases of the period."""
        start, looks = guest.now_ns() + PERIOD_NS, []
        for look in range(8):
            guest.sleep((start + look * PERIOD_NS * 9 // 8 - guest.now_ns()) / 1e9)
            looks.append((lit(high), not lit(low)))
        return [sum(light) / 2 for light in zip(*looks)]

    assert quarters_lit() == pytest.approx([3, 3], abs=0.5)
    for path in guest.glob("/sys/class/backlight/*_lamp/brightness"):
        guest.write(path, "1")
    for blank, wanted in (True, [0, 0]), (False, pytest.approx([1, 1], abs=0.5)):
        for fb in fbs:
            fb.blank(blank)
        assert quarters_lit() == wanted
        suspend(guest)
        assert quarters_lit() == wanted
    assert high.model.violations() == low.model.violations() == []


def test_a_shared_backlight_stays_lit_while_either_display_is_on(board):
    graphic = """display@0 { compatible = "solomon,ssd1828"; reg = <0>; solomon,width = <16>;
        dc-gpios = <&s1 8 0>; backlight = <&socket_lamp>; };"""
    board.guest.write("/sys/kernel/debug/stnlcd-board/socket-1/strap",
                      "chip=ssd1828 bus=spi4 tied=vdd,reset")
    board.modprobe("ssd1828")
    text = board.plug(text_display("i2c", TEXT.properties,
                                   others=LAMP + "}; &s1_spi {" + graphic))
    guest = board.guest
    other, = guest.glob("/sys/bus/platform/devices/socket-1/spi_master/*/*/stnlcd/*")

    def switch(folder, mode):
        guest.write(f"{folder}/power_mode", mode)
        return lit(text)

    for first, second in ((text.sysfs, other), (other, text.sysfs)):
        assert [switch(first, "off"), switch(second, "sleep"), switch(first, "on"),
                switch(second, "on")] == [True, False, True, True]

    text.write_text(code("-"))
    assert lit(text)
    text.write_text(code("+"))
    suspend(guest)
    guest.write(f"{other}/device/driver/unbind", guest.realpath(f"{other}/device").split("/")[-1])
    assert lit(text)
    text.unbind()
    assert not lit(text)
