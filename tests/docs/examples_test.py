"""examples_test.py PROGRAM: the manual's examples print what it says, and its links lead somewhere.

Each page starts in a new folder that has a copy of dtds/. Its `console` blocks run in one shell, in
order. A block marked `file=NAME` is first written to that file. DTDCHECK_ACCEPT=1 rewrites the pages
with what was printed: read the changes as a user would.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve()
ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/*.md")), ROOT / "dtds/README.md"]
BLOCK = re.compile(r"^```(?P<language>\w+)(?: file=(?P<file>\S+))?\n(?P<text>.*?)^```$", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*)$", re.M)


def replayed(page):
    script = ["status=0"]
    for block in BLOCK.finditer(page):
        if block["file"]:
            script.append(f"printf %s {shlex.quote(block['text'])} >{block['file']}")
        elif block["language"] == "console":
            for command in COMMAND.findall(block["text"]):
                script += [f"echo {shlex.quote('$ ' + command)}; (exit $status)", command, "status=$?"]
            script.append(r"printf '\0'")
    environment = {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}", "LC_ALL": "C"}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "dtds", Path(folder, "dtds"))
        done = subprocess.run(["bash", "-c", "\n".join(script)], cwd=folder, env=environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    outputs = iter(done.stdout.split("\0"))
    return BLOCK.sub(lambda block: f"```console\n{next(outputs)}```" if block["language"] == "console" else block[0], page)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    maxDiff = None

    def test_examples_print_what_is_shown(self):
        self.assertGreater(sum(len(COMMAND.findall(page.read_text())) for page in PAGES), 40)
        for page in PAGES:
            with self.subTest(page.name):
                shown = page.read_text()
                printed = replayed(shown)
                if "DTDCHECK_ACCEPT" in os.environ:
                    page.write_text(printed)
                self.assertEqual(shown, printed)
                self.assertEqual(COMMAND.findall(BLOCK.sub("", shown)), [], "outside a console block")

    def test_commands_that_need_files_of_your_own_have_real_options(self):
        for page in PAGES:
            for command, rest in re.findall(r"\bdtdcheck (init|lint|validate|explain|fix|diff|rules|lsp)\b([^`|\n]*)", page.read_text()):
                usage = subprocess.run([PROGRAM, command, "--help"], capture_output=True, text=True).stdout
                self.assertLessEqual(set(re.findall(r"--[a-z-]+", rest)), set(re.findall(r"--[a-z-]+", usage)), page.name)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), page.name)


unittest.main()
