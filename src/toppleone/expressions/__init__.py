"""A small, safe language for formulas: parsed here, never handed to Python."""
