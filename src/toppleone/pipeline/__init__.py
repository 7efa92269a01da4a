"""What the Snakefile, its scripts and the commands that start it have in common."""
