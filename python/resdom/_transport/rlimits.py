"""The limits that make the system refuse this process memory: `ulimit -v` and `ulimit -d`."""

import sys

if sys.platform != "win32":
    import resource


def in_force() -> dict[str, int]:
    """Return the bytes that each limit allows, by the command that sets it."""
    if sys.platform == "win32":
        return {}
    kinds = {"ulimit -v": resource.RLIMIT_AS, "ulimit -d": resource.RLIMIT_DATA}
    return {
        command: soft
        for command, kind in kinds.items()
        if (soft := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY
    }
