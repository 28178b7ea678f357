"""The `qmc` command."""

import signal
import sys

from qmc_lab import _native


def main() -> int:
    # Python would only note Ctrl-C, and act on it after the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["qmc", *sys.argv[1:]])
