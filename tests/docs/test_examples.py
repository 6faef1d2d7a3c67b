"""Every Python example and command in the manual gives what the page shows."""

import doctest
import re
import runpy
import shlex
import shutil
import zipfile

import pytest

from tests.docs.pages import PAGES, PATHS, blocks, with_blocks
from tests.support import ROOT, TEMPLATE
from tests.workbook.reading import Saved
from weibull_xl.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a weibull-xl command beside a copy of the examples."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)

    def run(command):
        program, *arguments = shlex.split(command)
        assert program.endswith("weibull-xl") and main(arguments) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("page", with_blocks("python"))
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "python")), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried and not failed


@pytest.mark.parametrize("page", with_blocks("console"))
def test_commands(page, run):
    for block in blocks(page, "console"):
        command, _, shown = block.removeprefix("$ ").partition("\n")
        printed = run(command)
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_the_readmes_two_commands(run, tmp_path):
    example, tests = (block.strip() for block in blocks("README.md", "sh"))
    printed = run(example.rpartition("&& ")[2])
    assert doctest.OutputChecker().check_output(blocks("README.md", "text")[0], printed, doctest.ELLIPSIS), printed
    assert "Take care" not in printed and "Warning" not in printed
    assert Saved((tmp_path / "trucks.xlsm").read_bytes()).get("plan_list")[0][0] == "Brake pad"
    assert tests in (ROOT / ".ci/run").read_text().splitlines()


def test_the_readme_has_the_taper_pins_published_figures(run):
    printed = run("weibull-xl fit examples/taper_pins.csv")
    for figure in ("5.173", "692.5", "637"):
        assert figure in printed and f"| {figure} |" in PAGES["README.md"]


@pytest.mark.parametrize("page", ["first-fit.md", "first-plan.md"])
def test_what_a_walk_through_puts_in_bold_is_in_the_workbook(page):
    with zipfile.ZipFile(TEMPLATE) as template:
        parts = [template.read(name).decode() for name in template.namelist() if name.endswith(".xml")]
    parts.append((ROOT / "weibull_xl/hosts/excel/vba/ribbon.xml").read_text("utf-8"))
    everything = "".join(parts)
    labels = re.findall(r"\*\*(.+?)\*\*", PAGES[page])
    assert labels
    assert [label for label in labels if f">{label}<" not in everything and f'"{label}"' not in everything] == []


def test_the_function_reference_is_up_to_date():
    written = runpy.run_path(str(ROOT / "docs/write_reference.py"))["page"]()
    assert PAGES["functions.md"] == written, "run python docs/write_reference.py"


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = PATHS[page].parent / (file or page)
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], anchor
