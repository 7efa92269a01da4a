"""Promises about the repository itself."""

import re
import tomllib

import manual
import yaml
from commands import REPOSITORY
from packaging.requirements import Requirement

from toppleone.quantities import QUANTITIES

PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())["project"]


def test_environment_yml_is_in_step_with_pyproject():
    environment = yaml.safe_load((REPOSITORY / "environment.yml").read_text())
    *from_conda, from_pip = environment["dependencies"]
    listed = {name.replace("-base", "") for name in from_conda} | set(from_pip["pip"])
    assert listed == {f"python{PROJECT['requires-python']}", "pip", *PROJECT["dependencies"]}
    assert environment["channels"] == ["conda-forge"]
    assert any(name.startswith("snakemake") for name in from_pip["pip"])


def test_the_locks_pin_every_dependency_and_name_no_host():
    pins = {}
    for name in ("requirements.lock", "requirements-dev.lock"):
        for line in (REPOSITORY / name).read_text().splitlines():
            package, version = re.fullmatch(r"([\w.-]+)==([\w.]+)", line).groups()
            assert pins.setdefault(package, version) == version
    for requirement in map(Requirement, PROJECT["dependencies"]):
        assert pins[requirement.name] in requirement.specifier


def test_no_code_names_a_paper():
    authors = {folder.name.split("-")[0] for folder in (REPOSITORY / "data" / "papers").iterdir()}
    files = [REPOSITORY / "Snakefile"]
    for pattern in ("src/**/*.py", "scripts/*.py", "workflow/*/*", "report/*"):
        files += REPOSITORY.glob(pattern)
    assert len(files) > 100
    assert [
        file for file in files if any(name in file.read_text().lower() for name in authors)
    ] == []


def test_the_manual_is_in_step_with_the_declarations():
    for page in REPOSITORY.glob("docs/*.md"):
        assert manual.current(page.read_text()) == page.read_text(), "run tests/manual.py"
    page = (REPOSITORY / "docs" / "quantities.md").read_text()
    assert [name for name in QUANTITIES if f"`{name}`" not in page] == []


def test_links_between_the_docs_lead_somewhere():
    for page in (REPOSITORY / "README.md", *REPOSITORY.glob("docs/*.md")):
        for target in re.findall(
            r"\]\(([^)#:]+)(?:#[^)]*)?\)", re.sub(r"`[^`]*`", "", page.read_text())
        ):
            assert (page.parent / target).exists(), (page.name, target)
