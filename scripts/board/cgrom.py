# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1803A's three character ROMs, model-labelled from the datasheet's charts.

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
ROMS = {name: UNKNOWN * FIRST_CODE + chart for name, chart in _CHARTS.items()}
"""Each ROM's characters, indexed by code."""
