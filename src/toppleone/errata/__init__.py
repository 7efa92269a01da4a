"""What a referee sends: the corrected values, the corrected folder and the letter."""
