"""The limits that make the system refuse this process memory: `ulimit -v` and `ulimit -d`."""

import resource

_RESOURCES = {"ulimit -v": resource.RLIMIT_AS, "ulimit -d": resource.RLIMIT_DATA}


def in_force() -> dict[str, int]:
    """Return the bytes that each limit allows, by the command that sets it."""
    return {
        command: soft
        for command, kind in _RESOURCES.items()
        if (soft := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY
    }
