"""Every Python example in the source, the README and the manual runs and prints what it shows."""

import doctest
import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = sorted(path.relative_to(ROOT) for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
MODULES = sorted(
    ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
    for package in (ROOT / "conauto_alg", ROOT / "oracle" / "conauto_oracle")
    for path in package.rglob("*.py")
    if re.search(r"(?m)^ *>>> ", path.read_text("utf-8"))
)


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def marked(page):
    return pytest.param(page, id=str(page), marks=[pytest.mark.sage] * (page.stem == "sage"))


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Examples may write files, and read those under examples/."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def assert_examples_pass(outcome):
    assert outcome.attempted > 0
    assert outcome.failed == 0, "the captured output shows the difference"


@pytest.mark.parametrize("module", MODULES)
def test_docstrings(module):
    assert_examples_pass(doctest.testmod(import_module(module), optionflags=doctest.ELLIPSIS))


@pytest.mark.parametrize("page", [marked(page) for page in PAGES if ">>>" in text_of(page)])
def test_pages(page):
    if page.stem == "sage":
        pytest.importorskip("passagemath_graphs", reason="install the extra `sage`")
    # A closing fence ends an example's output, as a blank line does.
    text = re.sub(r"(?m)^ *```$", "", text_of(page))
    examples = doctest.DocTestParser().get_doctest(
        text, {"__name__": "__main__"}, page.name, str(page), 0
    )
    assert_examples_pass(doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples))


@pytest.mark.parametrize("page", PAGES, ids=str)
def test_no_python_example_escapes(page):
    assert not re.search(r"(?m)^ *```py(thon)?$", text_of(page)), "write it as a ```pycon block"
