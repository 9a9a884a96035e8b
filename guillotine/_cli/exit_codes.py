"""What the command tells the shell."""

from guillotine._model import Result, Status

FULL = 0
PARTIAL = 1  # Also a plan that `verify` rejects.
BAD_INPUT = 2
INTERRUPTED = 130  # Before there was a plan to keep.
BROKEN_PIPE = 141


def code_of(result: Result) -> int:
    return PARTIAL if result.status is Status.PARTIAL else FULL
