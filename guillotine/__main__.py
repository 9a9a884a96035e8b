"""`python -m guillotine`."""

import sys

from guillotine._cli import run_process

if __name__ == "__main__":
    sys.exit(run_process())
