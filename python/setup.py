"""Builds the jars with Maven and packs them, with the launcher, into the package."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
HOME = Path("fibair", "_home")


def build_home(package_parent: str) -> None:
    """Lay out an installation like the archive's, unless this source distribution has one."""
    if (HERE / HOME).is_dir():
        return
    if not (CHECKOUT / "distribution/pom.xml").is_file():
        raise SystemExit(f"fibair: {CHECKOUT} is no checkout. Build in a whole clone of Fibair.")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "fibair: building the jars takes Maven 3.8 and a JDK 17 or newer, and there is no mvn"
            " on the PATH. On Debian: apt install maven default-jdk-headless."
        )
    home = package_parent / HOME
    shutil.rmtree(home, ignore_errors=True)
    with tempfile.TemporaryDirectory() as work:
        goals = ["-pl", "distribution", "-am", "compile", "jar:jar"]
        options = ["-B", "-q", "-Dquick", f"-Dlauncher.work={work}"]
        if subprocess.run([maven, *options, *goals], cwd=CHECKOUT).returncode != 0:
            raise SystemExit("fibair: Maven could not build the jars; see its output above.")
        shutil.copytree(Path(work, "lib"), home / "lib")
    sources = CHECKOUT / "distribution/src"
    shutil.copytree(sources / "licenses", home / "licenses")
    shutil.copy(sources / "bin/jvm.options", home / "lib")
    (home / "bin").mkdir()
    shutil.copy(CHECKOUT / "fibair", home / "bin")
    shutil.copy(sources / "bin/fibair.cmd", home / "bin")


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        # An editable install runs the checkout's launcher, which builds when it must.
        if not self.editable_mode:
            build_home(self.build_lib)


class SourcesWithJars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        build_home(base_dir)


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourcesWithJars})
