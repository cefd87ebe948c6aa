"""Builds the jars, and puts them in the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Jars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if shutil.which("make") is None:
            raise RuntimeError("building gabidulin needs make, a C compiler, a JDK and Maven")
        # Installing a Python package must not install system packages; make names those it lacks.
        subprocess.run(["make", "GABIDULIN_NO_INSTALL=1"], cwd=self.root, check=True)
        for jar in Path(self.root, "build", "lib").glob("*.jar"):
            build_data["force_include"][str(jar)] = f"gabidulin/jars/{jar.name}"
