"""Other readings of a paper, tried on every paper, under which its printed values come out."""
