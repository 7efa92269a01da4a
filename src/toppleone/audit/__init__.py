"""Judge what a paper printed, and explain what does not come out."""
