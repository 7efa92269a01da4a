import shutil

import pytest
from commands import REPOSITORY
from workflow_runs import SIMULATION, Checkout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A private copy of the project, on one small paper that uses every stage, already run."""
    root = tmp_path_factory.mktemp("workflow") / "a referee's checkout"
    root.mkdir()
    for name in ("src", "scripts", "workflow", "config", "profiles", "report"):
        shutil.copytree(REPOSITORY / name, root / name)
    for name in ("Snakefile", "environment.yml"):
        shutil.copy(REPOSITORY / name, root)
    folder = shutil.copytree(
        REPOSITORY / "data" / "template", root / "data" / "papers" / "template"
    )
    described = folder / "paper.yaml"
    text = described.read_text().replace("tables:\n", SIMULATION)
    described.write_text(text.replace("models:\n", "models:\n  MOETL: moetl\n"))
    (folder / "table-3.csv").write_text("n,bias\n50,0.11\n")
    (folder / "section-2.csv").write_text("median\n0.5\n")
    copy = Checkout(root)
    copy.snakemake()
    return copy
