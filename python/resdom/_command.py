"""Finding the `resdom` command."""

import sys
from pathlib import Path

from resdom._errors import ResdomError

_NAME = "resdom.exe" if sys.platform == "win32" else "resdom"


def command_path() -> Path:
    """Return the `resdom` command that was installed with this package.

    It is found whether or not its folder is on PATH.

    Raises
    ------
    ResdomError
        If the command has been removed.

    Examples
    --------
    >>> resdom.command_path().stem
    'resdom'
    """
    from importlib import metadata  # slow to import, and seldom needed

    # `pip install --target` moves the command here after recording another place.
    candidates = [Path(__file__).parent.parent / "bin" / _NAME]
    for distribution in metadata.distributions(name="resdom"):
        files = distribution.files or []
        candidates += [Path(file.locate()) for file in files if file.name == _NAME]
    for candidate in candidates:
        if candidate.is_file():
            return candidate.resolve()
    raise ResdomError("the resdom command is missing: install the package again")
