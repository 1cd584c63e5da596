"""Builds the service into the package, so that an installed one needs nothing but Node."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NEEDED_TO_BUILD = ["package-lock.json", "tsconfig.json", "tsoa.json", "scripts", "src"]
NEEDED_TO_RUN = ["package.json", "LICENSE", "CITATION.cff", "openapi", "web"]
UNUSED = shutil.ignore_patterns(".*", "*.map", "*.ts", "*.mts", "*.cts", "@types")


class ServiceHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        package = Path(self.root, "src", "gegenforce")
        # An editable install runs the clone's own build, and an sdist already holds the service.
        if version == "editable" or (package / "service").exists():
            return
        npm = shutil.which("npm")
        if not npm:
            self.app.display_warning("There is no npm, so this package can only use a running service.")
            return
        service = build_service(npm, Path(self.root).resolve().parents[1], Path(self.scratch.name))
        prefix = "src/" if self.target_name == "sdist" else ""
        build_data["force_include"][str(service)] = f"{prefix}gegenforce/service"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def build_service(npm: str, clone: Path, scratch: Path) -> Path:
    """Works on a copy, so that the clone's own node_modules and dist stay as they are."""
    build, service = scratch / "build", scratch / "service"
    copy(NEEDED_TO_BUILD + NEEDED_TO_RUN, clone, build)
    quietly = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]
    subprocess.run([npm, "ci", "--include=dev", *quietly], cwd=build, check=True)
    subprocess.run([npm, "run", "build"], cwd=build, check=True)
    # The optional packages are native speed-ups, which would tie the wheel to one platform.
    subprocess.run([npm, "ci", "--omit=dev", "--omit=optional", *quietly], cwd=build, check=True)
    copy([*NEEDED_TO_RUN, "dist", "node_modules"], build, service, UNUSED)
    return service


def copy(names: list[str], source: Path, target: Path, ignore: Any = None) -> None:
    target.mkdir()
    for name in names:
        if (source / name).is_dir():
            shutil.copytree(source / name, target / name, ignore=ignore)
        else:
            shutil.copy(source / name, target / name)
