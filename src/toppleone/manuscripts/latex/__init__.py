"""Read a LaTeX source without running it."""
