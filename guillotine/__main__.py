"""`python -m guillotine`."""

import sys

from guillotine._cli import main

if __name__ == "__main__":
    sys.exit(main())
