"""The source is as docs/architecture.md says."""

import re
import unittest
from functools import cache
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAP = (ROOT / "docs/architecture.md").read_text()
FOLDERS = MAP.split("\n## ")[1]
GROUPS = re.findall(r"^\| `src/(\w+)/` \|[^|]*\|$", FOLDERS, re.M)
# A folder's row, and the folders that it must not know although they stand above it.
ROWS = re.findall(r"^\| `(?:src/)?([\w/]+)/` \|[^|]*\|([^|]*)\|$", FOLDERS, re.M)
ORDER = [folder for folder, _ in ROWS]
SOURCES = {
    path.relative_to(ROOT).as_posix().removeprefix("src/"): path.read_text()
    for top in ("src", "grammar")
    for path in (ROOT / top).rglob("*.?pp")
}


def folder_of(path):
    return path.rpartition("/")[0]


@cache
def included_by(path):
    direct = set(re.findall(r'^#include "(.+)"', SOURCES[path], re.M))
    return direct.union(*map(included_by, direct))


def folders_with(pattern):
    return {folder_of(path) for path, text in SOURCES.items() if re.search(pattern, text, re.M)}


class Architecture(unittest.TestCase):
    def test_each_folder_has_one_row(self):
        self.assertCountEqual(ORDER, {folder_of(path) for path in SOURCES})

    def test_a_folder_uses_only_those_above_it_and_none_that_it_must_not_know(self):
        for path in SOURCES:
            row = ORDER.index(folder_of(path))
            unknown = re.findall(r"`(\w+)/`", ROWS[row][1])
            allowed = [folder for folder in ORDER[: row + 1] if folder.rpartition("/")[2] not in unknown]
            with self.subTest(path):
                self.assertEqual({header for header in included_by(path) if folder_of(header) not in allowed}, set())

    def test_the_groups_are_those_of_the_source_in_their_order(self):
        groups = [folder.partition("/")[0] for folder in ORDER if folder not in ("grammar", "dtdcheck")]
        self.assertEqual([group for group, _ in groupby(groups)], GROUPS)

    def test_libraries_stay_in_their_folders(self):
        self.assertEqual(folders_with(r"#include <boost/spirit/"), {"grammar"})
        self.assertEqual(folders_with(r"#include <libxml/"), {"base/resolve", "document/xml", "programs/standalone"})
        self.assertEqual(folders_with(r"#include <(sys/|unistd|fcntl|dlfcn|windows)"), {"base/platform"})

    def test_each_exception_is_listed(self):
        thrown = {name for text in SOURCES.values() for name in re.findall(r"\bthrow (?:\w+::)*([A-Z]\w+)", text)}
        listed = set(re.findall(r"`(?:\w+::)?([A-Z]\w+)`", MAP.split("\n## Exceptions")[1].split("\n## ")[0]))
        self.assertEqual(thrown, listed - {"Result"})

    def test_each_folder_of_tests_is_one_of_the_source_or_is_listed(self):
        for folder in {folder_of(path.relative_to(ROOT / "tests").as_posix()) for path in (ROOT / "tests").rglob("*.?pp")}:
            if folder not in ORDER:
                self.assertIn(f"`tests/{folder.partition('/')[0]}/`", MAP)

    def test_the_names_in_the_maps_are_in_the_source(self):
        tests = [path.read_text() for path in (ROOT / "tests").rglob("*.?pp")]
        words = {word for text in [*SOURCES.values(), *tests] for word in re.findall(r"\w+", text)}
        for page in ("docs/architecture.md", "docs/theory.md", "CONTRIBUTING.md"):
            for name in re.findall(r"`((?:[A-Z][a-z]+|[a-z]+_)[\w:.]*)`", (ROOT / page).read_text()):
                if not name.endswith(("pp", ".md", ".txt")):
                    self.assertEqual(set(re.findall(r"\w+", name)) - words, set(), page)


unittest.main()
