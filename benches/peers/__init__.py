"""Other ways to decide the benchmark. Each runs as `python -m peers.NAME SPEC WORKLOAD SIZE`."""
