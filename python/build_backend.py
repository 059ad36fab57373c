"""Builds the wheel for pip (PEP 517), and packs the released one.

The package calls a plain shared library, so one wheel serves every Python 3, and packing it takes only a
zip file. This needs nothing from an index, so pip can build it where none is reached.

    build_backend.py BINARIES PLATFORM LICENCES FOLDER   packs what scripts/release has built
"""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import stat
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Mapping

ROOT = Path(__file__).resolve().parents[1]
OLDEST_PYTHON = "3.8"
VERSION, SUMMARY = re.findall(
    r'project\(dtdcheck VERSION (\S+) DESCRIPTION "(.*?)"', (ROOT / "CMakeLists.txt").read_text("utf-8")
)[0]
NAME = f"dtdcheck-{VERSION}"
MANUAL = "docs/python.md"
SOURCES = (
    "CMakeLists.txt",
    "LICENSE",
    "cmake",
    "docs",
    "grammar",
    "pyproject.toml",
    "python",
    "scripts",
    "src",
)


def metadata() -> bytes:
    head = (
        f"Metadata-Version: 2.1\nName: dtdcheck\nVersion: {VERSION}\nSummary: {SUMMARY}\nLicense: MIT\n"
        f"Requires-Python: >={OLDEST_PYTHON}\nClassifier: Typing :: Typed\n"
        "Description-Content-Type: text/markdown\n\n"
    )
    return head.encode() + (ROOT / MANUAL).read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack(binaries: Path, platform: str, licences: list[Path], folder: Path) -> str:
    """Returns the wheel's name. `platform` may be several tags, with dots between them."""
    info = f"{NAME}.dist-info"
    package = ROOT / "python/dtdcheck"
    programs = {
        "dtdcheck/libdtdcheck_binding.so": binaries / "libdtdcheck_binding.so",
        f"{NAME}.data/scripts/dtdcheck": binaries / "dtdcheck",
    }
    sources = {
        **{f"dtdcheck/{path.name}": path for path in sorted([*package.glob("*.py"), package / "py.typed"])},
        **programs,
        f"{info}/licenses/LICENSE": ROOT / "LICENSE",
        **{f"{info}/licenses/libraries/{path.name}": path for path in licences},
    }
    contents = {name: path.read_bytes() for name, path in sources.items()}
    tags = "".join(f"Tag: py3-none-{tag}\n" for tag in platform.split("."))
    contents[f"{info}/METADATA"] = metadata()
    contents[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: dtdcheck\nRoot-Is-Purelib: false\n{tags}".encode()
    )
    record = "".join(record_line(*entry) for entry in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = folder / f"{NAME}-py3-none-{platform}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in contents.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (stat.S_IFREG | (0o755 if name in programs else 0o644)) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def needs() -> str:
    listed = re.findall(
        r"^build_packages=\((.*?)\)", (ROOT / "scripts/packages.sh").read_text("utf-8"), re.M | re.S
    )
    return (
        "Building dtdcheck failed. A released wheel needs no building. To build it, first install these "
        f"Debian packages, or your system's equivalents:\n    {' '.join(listed[0].split())}"
    )


def compile_into(binaries: Path, build: Path) -> None:
    """With this system's compiler and libraries. CMake obeys CXX, CXXFLAGS and CMAKE_PREFIX_PATH."""
    configure = ["-S", str(ROOT), "-B", str(build), "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_BUILD_TYPE=Release"]
    # The libraries may not be in the system's folders.
    configure += ["-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON", "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG"]
    configure += ["-G", "Ninja"] if shutil.which("ninja") else []
    configure += os.environ.get("CMAKE_ARGS", "").split()
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 8))
    steps = (
        configure,
        ["--build", str(build), "--parallel", jobs, "--target", "dtdcheck", "dtdcheck_binding"],
        ["--install", str(build), "--component", "wheel", "--strip", "--prefix", str(binaries)],
    )
    if not shutil.which("cmake") or any(subprocess.call(["cmake", *step]) != 0 for step in steps):
        sys.exit(needs())


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, object] | None = None,
    metadata_directory: str | None = None,
) -> str:
    if os.name != "posix":
        sys.exit("The Python package is not available for Windows. The command is: see docs/install.md.")
    with tempfile.TemporaryDirectory() as scratch:
        compile_into(Path(scratch, "binaries"), Path(scratch, "build"))
        platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
        return pack(Path(scratch, "binaries"), platform, [], Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: Mapping[str, object] | None = None) -> str:
    def without_caches(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if member.name.endswith("__pycache__") else member

    archive = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(archive, "w:gz") as tar:
        for source in SOURCES:
            tar.add(ROOT / source, f"{NAME}/{source}", filter=without_caches)
        member = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        member.size = len(metadata())
        tar.addfile(member, io.BytesIO(metadata()))
    return archive.name


if __name__ == "__main__":
    built, platform_tags, terms, out = sys.argv[1:]
    print(Path(out, pack(Path(built), platform_tags, sorted(Path(terms).iterdir()), Path(out))))
