"""The extension module, which a wheel for the worker process lacks."""

import pytest

try:
    from resdom import _core as core
except ImportError:
    core = None

needs_extension = pytest.mark.skipif(core is None, reason="this wheel has no extension module")
