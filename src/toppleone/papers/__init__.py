"""A paper as data: its folder, checked and laid out as cells."""
