"""Prints the installed version of each distribution named, or null, as a JSON object. It imports none of them."""

from __future__ import annotations

import json
import sys
from importlib import metadata


def version_of(name: str) -> str | None:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None


print(json.dumps({name: version_of(name) for name in sys.argv[1:]}))
