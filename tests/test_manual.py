"""The README and the manual work as pasted: their commands, code, links and paths."""

import glob
import gzip
import re
import runpy
import shlex
import shutil
import tomllib
from importlib.metadata import entry_points
from pathlib import Path

import pytest
import typer

from randomness_core.papers.registry import EXPERIMENTS
from randomness_lab.cli.main import app
from tests.lab.layouts.test_every_layout import EXAMPLES

ROOT = Path(__file__).resolve().parent.parent
PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
NOT_CODE = {"csv", "json", "nginx", "text"}


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose_of(page):
    return FENCE.sub("", text_of(page))


def blocks(language):
    return [(page, body) for page in PAGES for found, body in FENCE.findall(text_of(page)) if found == language]


SHELL_LINES = [(page, line) for page, body in blocks("sh") for line in body.splitlines() if line.strip()]


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A working folder that holds the examples, as the checkout's root does."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def words_of(line):
    """The words that a shell would run, less any leading variables and a closing &."""
    words = shlex.split(line, comments=True)
    while re.match(r"[A-Z_]+=", words[0]):
        words.pop(0)
    if words[-1] == "&":
        words.pop()
    assert not any(re.search(r"[|&;<>$`]", word) for word in words), f"This test cannot follow the syntax of: {line}"
    return [name for word in words for name in sorted(glob.glob(word)) or [word]]  # noqa: PTH207


def parsed(program, name, arguments):
    """A subcommand's parameters, without running it. An unknown flag or a bad value raises."""
    return program.commands[name].make_context(name, list(arguments)).params


def check_ours(command, name, *arguments):
    given = parsed(typer.main.get_command(app), name, arguments)
    if name == "serve" or given.get("scheduler"):  # one never ends, and the other needs a cluster
        assert all(Path(file).is_file() for file in given.get("files", ()))
        return
    code, output, errors = command(name, *arguments)
    assert code == 0, errors
    assert output.strip()


def check_dask(name, *arguments):
    (entry,) = entry_points(group="dask_cli", name=name)
    entry.load().make_context(name, list(arguments))


@pytest.mark.parametrize("page", PAGES)
def test_no_block_escapes_these_tests(page):
    assert {language for language, _ in FENCE.findall(text_of(page))} <= {"sh", "python", *NOT_CODE}
    assert "```" not in prose_of(page)


@pytest.mark.slow
@pytest.mark.parametrize(("page", "line"), SHELL_LINES)
def test_a_shell_line_works(page, line, copy, command):
    match words_of(line):
        case ["randomness-lab", *arguments]:
            check_ours(command, *arguments)
        case ["dask", *arguments]:
            check_dask(*arguments)
        case ["make", target]:
            assert re.search(rf"^{target}:", text_of("Makefile"), re.MULTILINE)
        case ["source", ".venv/bin/activate"]:
            assert "-m venv .venv" in text_of("Makefile")
        case _:
            pytest.fail(f"Nothing checks this line of {page}: {line}")
    for written in {path.name for path in copy.iterdir()} - {"examples"}:
        assert f"/{written}" in text_of(".gitignore").splitlines()


@pytest.mark.slow
@pytest.mark.parametrize(("page", "code"), blocks("python"), ids=[page for page, _ in blocks("python")])
def test_a_python_block_runs(page, code, copy, capsys):
    exec(compile(code, page, "exec"), {"__name__": "__main__"})
    assert capsys.readouterr().out.strip()


def test_the_shipped_files_are_what_the_script_writes(tmp_path):
    def values(folder):
        files = {path.name: path.read_bytes() for path in folder.glob("*.csv*")}
        return {name: (gzip.decompress(data) if name.endswith(".gz") else data).split() for name, data in files.items()}

    runpy.run_path(str(ROOT / "examples" / "simulate.py"))["write"](tmp_path)
    assert values(tmp_path)
    assert values(ROOT / "examples") == values(tmp_path)


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)$", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_relative_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?://)([^)]+)\)", prose_of(page)):
        name, _, anchor = link.partition("#")
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link


def exists(path, page):
    if page != "docs/architecture.md":
        return any(ROOT.glob(path))
    # That page also names files from within a package, and folders that only the wheel has.
    wheel = tomllib.loads(text_of("pyproject.toml"))["tool"]["hatch"]["build"]["targets"]["wheel"]
    return (
        any(ROOT.glob(path))
        or any(any((ROOT / package).rglob(path)) for package in wheel["packages"])
        or any(place.startswith(path) for place in wheel["force-include"].values())
    )


@pytest.mark.parametrize("page", PAGES)
def test_backticked_paths_exist(page):
    spans = re.findall(r"`([^`]+)`", prose_of(page))
    words = [word.rpartition("=")[2] for span in spans for word in span.split() if not word.startswith("--")]
    paths = [word for word in words if re.fullmatch(r"[\w.-]+(/[\w.*-]*)+|[\w-]+\.(py|md|toml|txt)", word)]
    modules = re.findall(r"python -m ([a-z_.]+)(?: |$)", "\n".join(spans), re.MULTILINE)
    folders = [module.replace(".", "/") for module in modules]
    paths += [f"{folder}/__main__.py" if (ROOT / folder).is_dir() else f"{folder}.py" for folder in folders]
    assert [path for path in paths if not exists(path, page)] == []


def test_the_papers_page_gives_the_command_of_every_experiment():
    assert set(re.findall(r"benchmarks\.reproduce ([\w-]+)", text_of("docs/papers.md"))) == set(EXPERIMENTS)


def test_the_files_page_shows_every_layout_with_its_example():
    for _, layout in EXAMPLES:
        example = "<br>".join(f"`{line}`" if line else "" for line in layout.example.split("\n"))
        assert f"| `{layout.name}` | {layout.title} | {example} |" in text_of("docs/files.md")
