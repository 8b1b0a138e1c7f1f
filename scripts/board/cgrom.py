# SPDX-License-Identifier: GPL-2.0-only
"""The text chips' character ROMs, model-labelled from the datasheets' charts.

The drivers' tables are not made from these, so the tests can hold one against the other.
"""
UNKNOWN = "\ufffd"
FIRST_CODE = 0x10

# Sixteen codes a row, from FIRST_CODE on. The codes below it are the user's glyphs.
_CHARTS = {
    "A": (
        "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█"
        " !\"#¤%&'()*+,-./"
        "0123456789:;<=>?"
        "¡ABCDEFGHIJKLMNO"
        "PQRSTUVWXYZÄÖÑÜ§"
        "¿abcdefghijklmno"
        "pqrstuvwxyzäöñüà"
        "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ"
        "♪♫🔔♥♦�｢｣“”��αεδ∞"
        "@£$¥èéùìòÇ�Øø�Åå"
        "Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"
        "ΓΛΠΥ_ÈÊêçğŞşİı~◇"
        "�����ƒ▉▊▋▍▎₧□·↑→"
        "↓←ÁÍÓÚÝáíóúýÔôŮů"
        "ČĚŘŠŽčěřšž[\\]{¦}"
    ),
    "B": (
        "▶◀⏫⏬£¿¡♪��✓�����"
        " !\"#$%&'()*+,-./"
        "0123456789:;<=>?"
        "@ABCDEFGHIJKLMNO"
        "PQRSTUVWXYZ[\\]^_"
        "`abcdefghijklmno"
        "pqrstuvwxyz{|}~�"
        "АБВГДЕЖЗИЙКЛМНОП"
        "РСТУФХЦЧШЩЪЫЬЭЮЯ"
        "ĂĄĆČĎĚĘĞğıİŁŃŇŐŘ"
        "ŚŞşŠŢŤŮŰŹŻŽ�����"
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
        "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
        "àáâãäåæçèéêëìíîï"
        "ðñòóôõö÷øùúûüýþÿ"
    ),
    "C": (
        "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
        " !\"#$%&'()*+,-./"
        "0123456789:;<=>?"
        "@ABCDEFGHIJKLMNO"
        "PQRSTUVWXYZ[¥]^_"
        "`abcdefghijklmno"
        "pqrstuvwxyz{|}→←"
        "ÇüéâäàåçêëèïîìÄÅ"
        "ÉæÆôöòûùÿÖÜñÑªº¿"
        "�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
        "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
        "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        "áíóú¢£¥₧ƒ¡ÃãÕõØø"
        "˙¨°ˋ´½¼×÷≤≥«»≠√‾"
    ),
}
# A00's tall letters from E0 on lose their last rows on glass with eight. Those that only
# repeat g, j, p, q and y are left out.
_HITACHI_CHARTS = {
    "A00": (
        "����������������"
        " !\"#$%&'()*+,-./"
        "0123456789:;<=>?"
        "@ABCDEFGHIJKLMNO"
        "PQRSTUVWXYZ[¥]^_"
        "`abcdefghijklmno"
        "pqrstuvwxyz{|}→←"
        "����������������"
        "����������������"
        "�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
        "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
        "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        "αäβεµσρ�√��ˣ¢�ñö"
        "��θ∞ΩüΣπ��千万円÷�█"
    ),
    "A02": (
        "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
        " !\"#$%&'()*+,-./"
        "0123456789:;<=>?"
        "@ABCDEFGHIJKLMNO"
        "PQRSTUVWXYZ[\\]^_"
        "`abcdefghijklmno"
        "pqrstuvwxyz{|}~⌂"
        "БДЖЗИЙЛПУЦЧШЩЪЫЭ"
        "α♪ΓπΣσ♫τ🔔ΘΩδ∞♥ε∩"
        "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
        "°±²³₧µ¶·ω¹º»¼½¾¿"
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
        "ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
        "àáâãäåæçèéêëìíîï"
        "ðñòóôõö÷øùúûüýþÿ"
    ),
}
# Both Sitronix charts are the SSD1803A's ROM C, with these where a module has fewer glyphs.
_SITRONIX_ROM = "⌠⌡∞∇↵↑↓→←┌┐└┘·®©" + _CHARTS["C"]

ROMS = {name: UNKNOWN * FIRST_CODE + chart for name, chart in _CHARTS.items()}
"""Each of the SSD1803A's ROMs' characters, indexed by code."""
CHIP_ROMS = {
    "ssd1803a": ROMS,
    "hd44780": {name: UNKNOWN * FIRST_CODE + chart for name, chart in _HITACHI_CHARTS.items()},
    "st7032": {"0D": _SITRONIX_ROM},
    "st7036": {"0A": _SITRONIX_ROM},
}
