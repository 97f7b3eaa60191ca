"""The harness's one error."""


class BenchError(Exception):
    """Stops the run, with a message for the person who started it."""
