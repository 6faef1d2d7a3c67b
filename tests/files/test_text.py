"""Text files: encodings, separators and numbers."""

import pytest

from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.numbers import number_in_text

from .support import brief, check_question, refusal

CLEAN = "hours,status\n1200.5,F\n300,S\n2500,F\n"
ROWS = "1200.5F 300S 2500F"
LANGUAGES = {
    "cp1250": "Stáří (h);Stav;Počet kusů\n100;Selhání;2\n200;běží;3\n",
    "cp852": "Stáří (h);Stav;Počet kusů\n100;Selhání;2\n200;běží;3\n",
    "cp850": "Betriebsstunden;Zustand;Stück\n100;Ausgefallen;2\n200;läuft;3\n",
    "cp1252": "Durée;État;Quantité\n100;Défaillance;2\n200;censuré;3\n",
    "mac-roman": "Duración;Estado;Cantidad\n100;Avería;2\n200;En operación;3\n",
    "latin-1": "Duração;Situação;Frequência\n100;Falha;2\n200;Suspensão;3\n",
    "gbk": "运行时间（小时）,状态,数量\n100,失效,2\n200,删失,3\n",
    "big5": "壽命,狀態,數量\n100,故障,2\n200,運行中,3\n",
}


@pytest.mark.parametrize("page", LANGUAGES)
@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_each_language_in_its_code_page_and_in_unicode(read, page, encoding):
    assert brief(read(LANGUAGES[page].encode(encoding or page))) == "100Fx2 200Sx3"


def test_a_guessed_code_page_is_reported_and_can_be_named(read):
    content = "hours;mode\n100;těsnění\n200;ložisko\n".encode("cp1250")
    assert "read as cp1250" in read(content, "failed=těsnění").description
    assert brief(read(content, "encoding=windows-1250; failed=Ložisko")) == "100S 200F"
    assert "not in the encoding utf-8" in str(refusal(read, content, "encoding=utf-8"))
    assert "Unknown encoding" in str(refusal(read, content, "encoding=hex"))


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip(),
        CLEAN + "\n\n,\n,\n\x1a",
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("F\n", "F,\n").replace("S\n", "S,\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "hours;status\n1200,5;F\n300;S\n2500;F\n",
        "hours;status\n1.200,5;F\n300;S\n2.500;F\n",
        "hours;status\n1\u00a0200,5;F\n300;S\n2\u202f500;F\n",
        "hours;status\n1'200.5;F\n300;S\n2'500;F\n",
        'hours,status\n"1,200.5",F\n300,S\n"2,500",F\n',
        '"hours","status"\n"1.2005E+03","F"\n"３００","S"\n"2500.0","F"\n',
        'hours,status,comment\n1200.5,F,"leak; seal, then\nbearing"\n300,S,a;b;c\n2500,F,12" pipe\n',
        "Pumps, north, 2024\nhours;status\n1200,5;F\n300,0;S\n2500,0;F\n",
        "1200,5;F\n300;S\n2500;F\n",
    ],
)
def test_other_spellings_of_one_table(read, text):
    assert brief(read(text)) == ROWS


def test_text_under_a_workbooks_name_is_read_as_text(read):
    assert brief(read(CLEAN.replace(",", "\t"), name="export.xls")) == ROWS


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("hours\n12,5\n300\n41,25\n", "12.5F 300F 41.25F"),
        ("hours\n12,5\n30,5\n", "12.5F 30.5F"),
        ("hours,count\n12,5\n30,5\n", "12Fx5 30Fx5"),
        ("hours,status\n1.250,F\n2.375,F\n", "1.25F 2.375F"),
        ("hours,status\n41.253,F\n72.375,F\n100,S\n", "41.253F 72.375F 100S"),
        ("hours;status\n0,125;F\n2,375;F\n", "0.125F 2.375F"),
        ("hours;status\n1,250,000;F\n2,375;F\n", "1250000F 2375F"),
        ("run time;status\n1250:30;F\n8:15:00;S\n", "1250.5F 8.25S"),
    ],
)
def test_numbers_that_the_file_itself_settles(read, text, rows):
    assert brief(read(text)) == rows


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("hours;status\n1,250;F\n300;S\n", "1250F 300S", "1.25F 300S"),
        ("hours\tstatus\n1.250\tF\n2.300\tS\n", "1.25F 2.3S", "1250F 2300S"),
        ('hours,status\n"1,250",F\n300,S\n', "1250F 300S", "1.25F 300S"),
        ("hours,status\n1.250,F\n300,S\n", "1.25F 300S", "1250F 300S"),
        ("hours\n1.250\n2.300\n", "1.25F 2.3F", "1250F 2300F"),
    ],
)
def test_a_number_with_two_readings_is_asked_about(read, text, point, comma):
    check_question(read, text, {"decimal=point": point, "decimal=comma": comma})


def test_one_column_or_two_is_asked_about(read):
    check_question(read, "300,1\n450,0\n510,1\n", {"separator=none": "300.1F 450F 510.1F"})
    assert brief(read("300,1\n450,0\n510,1\n", "separator=comma; status=B")) == "300F 450S 510F"


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        ("hours,count\n300,2\n1,250,2\n400,1\n", "", "Row 3 has 3 cells"),
        ("hours,count,note\n300,2,\n1,250,2,\n400,1,\n", "", "Row 3 has 4 cells"),
        ('hours,status,note\n1,F,"big\n2,F,x\n3,S,y\n', "", "Row 2 has a quotation mark that is never closed"),
        ('hours,status,note\n1,F,"big\n2,F,pipe 5"\n3,S,y\n', "", "Row 2 has a quotation mark that hides"),
        ("hours;status\n12.5;F\n", "decimal=comma", 'Row 2 of "hours": "12.5" does not fit decimal=comma'),
        ("hours;status\n12,5;F\n13.5;F\n1,250;F\n", "", 'Row 4 of "hours": is "1,250"'),
        ("hours;status\n12:30;F\n40;F\n", "", 'Row 3 of "hours": 40 stands among durations'),
        ("<html><table><tr><td>1</td></tr></table>", "", "web page"),
        ("%PDF-1.7 ...", "", "not a text file"),
        (" \n", "", "is empty"),
        ("hours,status\n", "", "No data"),
    ],
)
def test_text_that_cannot_be_trusted_is_refused(read, text, settings, message):
    assert message in str(refusal(read, text, settings))


@pytest.mark.parametrize(
    ("text", "number"),
    [(" 12 ", 12), ("1.250", 1.25), ("12,5", 12.5), ("1,250.5", 1250.5), ("1.250,5", 1250.5), ("1 250", 1250)]
    + [("\u22125", -5), ("1e3", 1000), ("1,250,000", 1250000), (",5", 0.5)]
    + [(text, None) for text in ("12 h", "1,25,0", "12 5", "1.2.3", "nan", "inf", "1_000", "10²", "½", "", "٣")],
)
def test_a_lone_text(text, number):
    assert number_in_text(text) == number


def test_a_lone_text_with_two_readings_is_refused():
    with pytest.raises(WeibullError, match="decimal comma or a thousands comma"):
        number_in_text("1,250")


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1250", "Těsnění,Ložisko"),
        ("cp1250", "Řemen,Hřídel"),
        ("cp1250", "Łożysko,Wał"),
        ("cp1250", "Tömítés,Szűrő"),
        ("cp1251", "Подшипник,Вал"),
        ("cp1251", "РЕМЕНЬ,насос"),
        ("gbk", "轴承,密封圈"),
        ("gbk", "皮带,滤芯"),
        ("cp1252", "Courroie à dents,Électrovanne"),
        ("cp1252", "Ölfilter,Stoßdämpfer"),
        ("cp1252", "Válvula,Vedação"),
        ("cp1252", "Sonde 80°C,Filtre 5 µm"),
        ("cp1252", "Tätning,Fjäder"),
        ("cp1252", "Ø20 shaft,Operator’s seat"),
    ],
)
def test_names_that_we_do_not_know_show_the_code_page_by_their_alphabet(read, page, names):
    rows = [f"{100 * (at + 1)};{name}" for at, name in enumerate(names.split(","))]
    assert ",".join(read("\n".join(["Hours;Part", *rows]).encode(page), "by=Part").groups) == names


@pytest.mark.parametrize(
    ("page", "names"), [("cp1250", "Těsnění,Ložisko"), ("cp1252", "Ölfilter,Stoßdämpfer"), ("gbk", "轴承,密封圈")]
)
def test_a_name_is_one_group_where_exports_in_two_encodings_are_joined(read, page, names):
    rows = "".join(f"{100 * (at + 1)};{name}\n" for at, name in enumerate(names.split(",")))
    found = read(f"Hours;Part\n{rows}".encode(page) + rows.encode(), "by=Part")
    assert {name: group.failures for name, group in found.groups.items()} == dict.fromkeys(names.split(","), 2)


def test_a_stray_byte_does_not_garble_the_rest_of_a_utf8_file(read):
    content = "Hours;Part;Note\n100;Řemen;\n200;Hřídel;80".encode() + b"\xb0C\n"
    assert list(read(content, "by=Part").groups) == ["Řemen", "Hřídel"]
