"""Which code made a report."""

import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path

PACKAGES = ("toppleone", "snakemake", "numpy", "scipy", "mpmath", "pandas", "matplotlib", "jinja2")


def package_versions() -> dict[str, str]:
    versions = {"Python": platform.python_version()}
    for name in PACKAGES:
        try:
            versions[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            versions[name] = "not installed"
    return versions


def source_commit(root: Path) -> str | None:
    """The commit of the checkout at `root`, or the one that pip installed from.

    A repository that merely encloses `root` is someone else's, and is not asked.
    """
    if not (root / ".git").exists():
        return _installed_commit()
    try:
        commit = _git(root, "rev-parse", "HEAD")
        changed = _git(root, "status", "--porcelain", "--untracked-files=no")
    except (OSError, subprocess.SubprocessError):
        return None
    return f"{commit}, with uncommitted changes" if changed else commit


def _git(root: Path, *arguments: str) -> str:
    command = ["git", "--no-optional-locks", f"--git-dir={root / '.git'}", *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, check=True, timeout=20)
    return done.stdout.decode(errors="replace").strip()


def _installed_commit() -> str | None:
    try:
        origin = metadata.distribution("toppleone").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return None
    commit: str | None = json.loads(origin or "{}").get("vcs_info", {}).get("commit_id")
    return commit
