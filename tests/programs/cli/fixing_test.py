"""fixing_test.py DTDCHECK: --fix on real files."""

import gzip
import json
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(sys.argv.pop(1))
IS_IN_NODE = os.path.realpath(PROGRAM).endswith(".js")
DTD = """<!ELEMENT list (title?, item*)><!ELEMENT title (#PCDATA)><!ELEMENT item (#PCDATA | b)*>
<!ELEMENT b (#PCDATA)><!ATTLIST item label CDATA #IMPLIED>"""
HEAD = '<!DOCTYPE list SYSTEM "list.dtd">'
WRONG, RIGHT = "<item>R & D</item>", "<item>R &amp; D</item>"


def listing(items, head=HEAD):
    return f"{head}\n<list>\n{items}\n</list>\n"


class Fixing(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.put("list.dtd", DTD)

    def put(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def run_program(self, *arguments, **options):
        return subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, errors="replace", timeout=200, **options)

    def test_fixing_twice_changes_nothing_more_and_keeps_every_word(self):
        rng = random.Random(1)
        sound = listing("<title>w1</title>\n" + "".join(f'<item label="a">w2 <b>w3</b> w4</item>\n' for _ in range(4)))
        pieces = ["<", ">", "&", '"', "<b>", "</b>", "</item>", "<item>", "<title>", "<x>", "/", "<!--", ""]
        for mode in ([], ["--unsafe-fixes"]):
            texts = {}
            for number in range(150):
                text = sound
                for _ in range(rng.randrange(4)):
                    at = rng.choice([i for i in range(len(HEAD), len(text)) if not text[i].isdigit()])
                    text = text[:at] + rng.choice(pieces) + text[at + (text[at] in '<>/"'):]
                texts[self.put(f"{number}.xml", text)] = text
            names = [path.name for path in texts]

            def verdicts(*options):
                return [json.loads(line)["verdict"] for line in self.run_program("validate", "--format", "json", *options, *names).stdout.splitlines()]

            before, after = verdicts(), verdicts("--fix", *mode)
            once = {path: path.read_text() for path in texts}
            self.assertEqual(verdicts(), after)
            self.assertGreater(after.count("valid"), before.count("valid"))
            verdicts("--fix", *mode)
            for (path, text), was in zip(texts.items(), before):
                self.assertEqual(path.read_text(), once[path], text)
                if was == "valid":
                    self.assertEqual(once[path], text)
                if not mode:
                    self.assertEqual([c for c in once[path] if c.isdigit()], [c for c in text if c.isdigit()], text)

    def test_every_other_byte_stays(self):
        for encoding, name, mark in [("utf-8", "UTF-8", b"\xef\xbb\xbf"), ("utf-16-be", "UTF-16", b"\xfe\xff"), ("shift_jis", "Shift_JIS", b"")]:
            def stored(item):
                text = listing(f"<item>\u65e5\u672c</item>\r{item}\r\n", f'<?xml version="1.0" encoding="{name}"?>{HEAD}')
                return mark + text.encode(encoding)

            path = self.put("d.xml", stored(WRONG))
            self.assertEqual(self.run_program("validate", "--fix", "d.xml").returncode, 0)
            self.assertEqual(path.read_bytes(), stored(RIGHT))

    def test_mode_and_links_stay(self):
        for is_hard in (False, True):
            path = self.put(f"{is_hard}.xml", listing(WRONG))
            path.chmod(0o640)
            link = self.folder / f"link-{is_hard}.xml"
            os.link(path, link) if is_hard else link.symlink_to(path.name)
            self.run_program("validate", "--fix", link.name)
            self.assertEqual(path.read_text(), listing(RIGHT))
            self.assertTrue(link.samefile(path))
            self.assertEqual(path.stat().st_mode & 0o777, 0o640)
        self.assertEqual(list(self.folder.glob(".dtdcheck-*")), [])

    def test_extended_attributes_stay(self):
        path = self.put("d.xml", listing(WRONG))
        try:
            os.setxattr(path, "user.origin", b"mill\0press")
        except OSError:
            self.skipTest("this file system has no extended attributes")
        self.run_program("validate", "--fix", "d.xml")
        self.assertEqual((path.read_text(), os.getxattr(path, "user.origin")), (listing(RIGHT), b"mill\0press"))

    @unittest.skipUnless(os.geteuid() == 0, "only root can act as several users")
    def test_owner_and_group_stay_whoever_fixes_it(self):
        self.folder.chmod(0o777)
        program = shutil.copy(PROGRAM, self.folder)
        if IS_IN_NODE:
            package = shutil.copytree(Path(PROGRAM).resolve().parent, self.folder / "package")
            program = package / "command.js"
        for owner, groups in [(1001, [2002]), (1001, []), (1003, [2002])]:
            path = self.put("d.xml", listing(WRONG))
            os.chown(path, owner, 2002)
            path.chmod(0o664)
            subprocess.run([program, "validate", "--fix", "d.xml"], cwd=self.folder, user=1001, group=1001, extra_groups=groups, capture_output=True)
            self.assertEqual((path.read_text(), path.stat().st_uid, path.stat().st_gid), (listing(RIGHT), owner, 2002))
        self.assertEqual(list(self.folder.glob(".dtdcheck-*")), [])

    def test_only_listed_files_are_checked_or_changed(self):
        book = self.put("docs/book.xml", listing(WRONG + "&c;", '<!DOCTYPE list SYSTEM "../list.dtd" [<!ENTITY c SYSTEM "made.ent">]>'))
        others = [self.put("docs/made.ent", WRONG), self.put("docs/draft.xml", listing(WRONG)), self.put("out/d.xml", listing(WRONG))]
        (self.folder / "link.xml").symlink_to("out/d.xml")
        before = [path.read_text() for path in others]
        done = self.run_program("validate", "--fix", "--only-from", "-", ".", "docs/draft.xml", input="docs/book.xml\0link.xml\0")
        self.assertIn(RIGHT, book.read_text())
        self.assertEqual([path.read_text() for path in others], before)
        self.assertIn("made.ent is left alone", done.stderr)
        self.assertIn("2 files", done.stderr)

    def test_a_chapter_of_many_books_is_fixed_once(self):
        chapter = self.put("chapter.xml", WRONG + "\n<item>A second</item>")
        for number in range(30):
            self.put(f"book{number}.xml", listing("&c;", '<!DOCTYPE list SYSTEM "list.dtd" [<!ENTITY c SYSTEM "chapter.xml">]>'))
        self.assertEqual(self.run_program("validate", "--diff", "-j8", ".").stdout.count("+" + RIGHT), 1)
        done = self.run_program("validate", "--fix", "--unsafe-fixes", "-j8", ".")
        self.assertEqual(done.stderr, "fixed 1 mistake in 1 file\n30 files: 30 valid\n")
        self.assertEqual(chapter.read_text(), RIGHT + "\n<item>A second</item>")

    def test_more_mistakes_than_a_report_shows(self):
        path = self.put("d.xml", listing("<item lable='a'>R & D</item>\n" * 700))
        self.assertEqual(self.run_program("validate", "--fix", "d.xml").returncode, 0)
        self.assertEqual(path.read_text(), listing("<item label='a'>R &amp; D</item>\n" * 700))

    def test_what_may_not_be_edited_is_left_alone_and_named(self):
        packed = self.put("d.xml.gz", gzip.compress(listing(WRONG).encode()))
        joined = self.put("two.xml", listing(WRONG) * 2)
        subset = self.put("own.xml", f"<!DOCTYPE list [{DTD.replace('<!ELEMENT b', '<!element b')}]><list/>")
        outside = self.put("outside/c.xml", WRONG)
        self.put("in/list.dtd", DTD)
        self.put("catalog", f'SYSTEM "c" "{outside}"')
        self.put("in/book.xml", listing("&c;", '<!DOCTYPE list SYSTEM "list.dtd" [<!ENTITY c SYSTEM "c">]>'))
        for path, arguments, said in [(packed, [packed.name], "compressed"), (joined, ["--concatenated", joined.name], "several documents"),
                                      (subset, [subset.name], "malformed"), (outside, ["--restrict", "in", "--catalog", "catalog", "in/book.xml"], "left alone")]:
            before = path.read_bytes()
            done = self.run_program("validate", "--fix", "--unsafe-fixes", *arguments)
            self.assertEqual((done.returncode, path.read_bytes()), (1, before))
            self.assertIn(said, done.stderr)

    def test_a_full_disk_leaves_the_file_whole(self):
        text = listing(WRONG + "\n" + "<item>Oats</item>\n" * 1000)
        path = self.put("d.xml", text)
        done = self.run_program("validate", "--fix", "d.xml", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual((done.returncode, path.read_text()), (2, text))
        self.assertIn("cannot write", done.stderr)
        self.assertEqual(list(self.folder.glob(".dtdcheck-*")), [])

    @unittest.skipIf(IS_IN_NODE, "there each file is overwritten where it is")
    def test_a_kill_leaves_each_file_old_or_new(self):
        filler = "\n" + "<item>Oats</item>\n" * 500
        paths = [self.put(f"{number:03}.xml", listing(WRONG + filler)) for number in range(200)]
        for awaited in paths[:60:6]:
            with subprocess.Popen([PROGRAM, "validate", "--fix", "."], cwd=self.folder, stderr=subprocess.DEVNULL) as process:
                while process.poll() is None and awaited.read_text() == listing(WRONG + filler):
                    time.sleep(0.0005)
                process.kill()
            self.assertLessEqual({path.read_text() for path in paths}, {listing(WRONG + filler), listing(RIGHT + filler)})
        self.assertEqual(paths[0].read_text(), listing(RIGHT + filler))

    def test_an_interrupt_leaves_no_hidden_file(self):
        filler = "\n" + "<item>Oats</item>\n" * 5000
        for number in [signal.SIGINT, signal.SIGTERM] * 3:
            for name in range(100):
                self.put(f"{name}.xml", listing(WRONG + filler))
            with subprocess.Popen([PROGRAM, "validate", "--fix", "."], cwd=self.folder, stderr=subprocess.DEVNULL,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                while process.poll() is None and not any(name.startswith(".") for name in os.listdir(self.folder)):
                    pass
                process.send_signal(number)
            self.assertIn(process.returncode, (-number, 0))
            self.assertEqual(list(self.folder.glob(".dtdcheck-*")), [])


if __name__ == "__main__":
    unittest.main()
