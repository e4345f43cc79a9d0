"""Other entity resolvers on the same gold file, each with its defaults and in a virtual environment of its own."""

from benchmarks.peers.comparison import PeerResult, run_peers

__all__ = ["PeerResult", "run_peers"]
