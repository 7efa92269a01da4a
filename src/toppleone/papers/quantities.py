"""Moved to toppleone.quantities."""

from toppleone.quantities import *  # noqa: F403
