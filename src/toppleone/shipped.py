"""Where the workflow, the data and the templates are: inside the wheel, or in the checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
DATASETS = ROOT / "data" / "datasets"
PAPERS = ROOT / "data" / "papers"
