"""A scratch repository, and the program to run in it. The program is the tests' first argument."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(sys.argv.pop(1))
DTD = "<!ELEMENT memo (#PCDATA)>"


def memo(identifier, body="<memo/>"):
    return f"<!DOCTYPE memo {identifier}>\n{body}\n"


def version(number):
    """A DTD that only `of_version(number)` fits."""
    return f'{DTD}<!ATTLIST memo v CDATA #FIXED "{number}">'


def of_version(number):
    return f'<memo v="{number}"/>'


class InRepository(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.outside = Path(scratch.name).resolve()
        self.folder = self.outside / "repository"
        self.folder.mkdir()
        self.environment = {"PATH": os.environ["PATH"], "XML_CATALOG_FILES": "", "SGML_CATALOG_FILES": ""}

    def put(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def run_program(self, status, *arguments, folder=""):
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder / folder, env=self.environment, timeout=200,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def verdicts(self):
        done = subprocess.run([PROGRAM, "validate", "--format", "json", "."], cwd=self.folder, env=self.environment,
                              capture_output=True, text=True, errors="replace")
        return {report["path"]: report["verdict"] for report in map(json.loads, done.stdout.splitlines())}

    def snapshot(self):
        return {path: path.read_bytes() for path in self.outside.rglob("*") if path.is_file() and ".git" not in path.parts}

    def init(self, status, *options):
        """Also holds that a second run changes nothing."""
        said = self.run_program(status, "init", *options)
        before = self.snapshot()
        self.assertIn("nothing had to change", self.run_program(status, "init", *options))
        self.assertEqual(self.snapshot(), before)
        return said
