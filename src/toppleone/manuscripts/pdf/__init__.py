"""Read the text layer of a PDF."""
