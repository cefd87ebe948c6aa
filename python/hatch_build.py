"""Builds the jars, and puts them in the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_COMMAND_LINE = ("gabidulin-cli", "fastcsv", "jackson", "jline", "picocli", "progressbar")


class Jars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # `make dist` names jars that hold every system's native core.
        for jar in Path(self.root, os.environ.get("GABIDULIN_JARS") or self._make()).glob("*.jar"):
            if not jar.name.startswith(_COMMAND_LINE):
                build_data["force_include"][str(jar)] = f"gabidulin/jars/{jar.name}"

    def _make(self) -> str:
        if shutil.which("make") is None:
            raise RuntimeError("building gabidulin needs make, a C compiler, a JDK and Maven")
        # Installing a Python package must not install system packages; make names those it lacks.
        subprocess.run(["make", "GABIDULIN_NO_INSTALL=1"], cwd=self.root, check=True)
        return "build/lib"
