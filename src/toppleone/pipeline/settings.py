"""The workflow's configuration, checked before any job starts."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from toppleone import shipped
from toppleone.errors import InputError

SCHEMA = shipped.ROOT / "workflow" / "schemas" / "config.schema.yaml"


class Settings(BaseModel):
    """Saved as results/run.json. `papers` maps each id to its folder."""

    seed: int
    replications: int | None
    papers: dict[str, Path]
    candidates: dict[str, Path]
    command: str


def check_config(config: Mapping[str, Any]) -> None:
    import jsonschema
    import yaml

    schema = yaml.safe_load(SCHEMA.read_text(encoding="utf-8"))
    known = schema["properties"]
    mistakes = [
        f"`{key}` is not a setting; the settings are {', '.join(known)}"
        for key in config
        if key not in known
    ]
    for error in jsonschema.Draft202012Validator(schema).iter_errors(dict(config)):
        if error.path:
            key = error.path[0]
            mistakes.append(f"`{key}` is {config[key]!r}; expected {known[key]['description']}")
    if mistakes:
        place = "configuration (config/config.yaml, --configfile or --config)"
        raise InputError("\n".join(f"{place}: {mistake}" for mistake in dict.fromkeys(mistakes)))


def paper_folders(config: Mapping[str, Any]) -> list[Path]:
    """An entry is the id of a bundled paper, or a path. No entry means every bundled paper."""
    bundled = {
        file.parent.name: file.parent for file in sorted(shipped.PAPERS.glob("*/paper.yaml"))
    }
    chosen = config["papers"] or bundled
    names = [chosen] if isinstance(chosen, str) else chosen
    return [bundled.get(name) or Path(name).absolute() for name in names]
