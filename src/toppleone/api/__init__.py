"""The parts of the public interface that put several packages together."""
