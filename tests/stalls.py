"""For tests of what the solver has done after a fraction of a second."""

import functools
from contextlib import suppress

ATTEMPTS = 4


def despite_stalls(test):
    """Repeat a test that fails, since a busy machine may give the solver none of that time."""

    @functools.wraps(test)
    def repeated(*arguments, **fixtures):
        for _ in range(ATTEMPTS - 1):
            with suppress(AssertionError, IndexError, ValueError):  # the last two: no answer
                return test(*arguments, **fixtures)
        return test(*arguments, **fixtures)

    return repeated
