"""The shape of the project: its layers, its public names and its links."""

import ast
import importlib.util
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
LAYERS = [
    "moved",
    "lazy",
    "model",
    "algorithms",
    "solvers",
    "tex",
    "text",
    "workshop",
    "beyond",
    "known_mechanisms",
    "paper",
    "scenes",
    "pictures",
    "boards",
    "tables",
    "cli",
]
PUBLIC = [
    "facreloc",
    *(
        f"facreloc.{m}"
        for m in (
            "paper",
            "paper.examples",
            "paper.simulate",
            "pictures",
            "boards",
            "tables",
            "workshop",
        )
    ),
]


def imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from ((node.module, alias.name) for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)


def test_imports_point_down():
    for path in ROOT.glob("facreloc/**/*.py"):
        layer = path.relative_to(ROOT / "facreloc").parts[0].removesuffix(".py")
        if layer in ("__init__", "__main__"):
            continue
        for module, name in imports(path.read_text(encoding="utf-8")):
            if module.startswith("facreloc") and name != "__version__":
                assert LAYERS.index(module.split(".")[1]) <= LAYERS.index(layer), (path, module)


@cache
def passed_on_by(source):
    return {name for _, name in imports(source.read_text(encoding="utf-8"))}


def test_each_name_is_imported_from_where_it_lives():
    for path in ROOT.glob("facreloc/**/*.py"):
        for module, name in imports(path.read_text(encoding="utf-8")):
            if not module.startswith("facreloc") or not name:
                continue
            source = Path(importlib.util.find_spec(module).origin)
            if source.with_name(f"{name}.py").exists() and source.name == "__init__.py":
                continue  # the name is a module of this package
            assert name not in passed_on_by(source), (path, module, name)


def test_the_oracles_import_nothing_that_they_check():
    for path in "facreloc/workshop/oracle.py", "tests/solvers/flow_lp.py":
        modules = [module for module, _ in imports((ROOT / path).read_text(encoding="utf-8"))]
        assert not any(module.startswith("facreloc") for module in modules)


def test_a_boards_logic_needs_numpy_alone():
    modules = [
        f"facreloc.boards.{folder}.{path.stem}"
        for folder in ("logic", "lessons", "puzzles")
        for path in ROOT.glob(f"facreloc/boards/{folder}/[a-z]*.py")
    ]
    assert "facreloc.boards.puzzles.lies" in modules
    code = (
        "import sys, numpy; before = set(sys.modules)\n"
        f"import book.browser.host, {', '.join(modules)}\n"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(loaded) - sys.stdlib_module_names <= {"book", "facreloc", "numpy"}


def test_no_test_file_imports_from_another():
    for path in ROOT.glob("tests/**/*.py"):
        for module, name in imports(path.read_text(encoding="utf-8")):
            assert not re.match(r"tests\..*\btest_", f"{module}.{name}"), path


def test_the_core_and_help_load_nothing_heavy():
    code = "import sys, facreloc; print(*sys.modules); import facreloc.cli; print(*sys.modules)"
    core, cli = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    assert set(re.findall(r"facreloc\.(\w+)", core)) <= set(LAYERS[: LAYERS.index("paper")])
    assert not {"matplotlib", "z3", "ortools", "pandas", "ipywidgets"} & set(cli.split())


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_imports_public_names_only(path):
    cells = nbformat.read(path, as_version=4).cells
    for module, name in imports("\n".join(c.source for c in cells if c.cell_type == "code")):
        if module.startswith("facreloc"):
            assert module in PUBLIC
            assert name in importlib.import_module(module).__all__


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *ROOT.glob("docs/*.md"), *NOTEBOOKS], ids=lambda p: p.name
)
def test_links_lead_somewhere(path):
    for link in re.findall(r"\]\((?!http)([\w./-]+)[#)]", path.read_text(encoding="utf-8")):
        assert (path.parent / link).exists()
        assert path.suffix == ".md" or "/" not in link  # a copied notebook has only its neighbours
