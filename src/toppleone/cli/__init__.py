"""The `toppleone` command."""
