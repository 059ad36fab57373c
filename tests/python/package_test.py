"""The installed package, as a Python program uses it."""

import copy
import dataclasses
import gzip
import io
import multiprocessing
import os
import pickle
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import threading
import unittest
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import dtdcheck

ROOT = Path(__file__).resolve().parents[2]
DTD = "<!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY>"
AMBIGUOUS = b"<!ELEMENT a (b?, b)><!ELEMENT b EMPTY>"


def document(content, dtd="a.dtd"):
    return f"<!DOCTYPE a SYSTEM '{dtd}'><a>{content}</a>".encode()


def write(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content.encode() if isinstance(content, str) else content)
    return path


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.folder = os.path.realpath(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        write("a.dtd", DTD)
        self.validator = dtdcheck.Validator()


class Sources(InAFolder):
    def test_every_kind_gives_the_same_report(self):
        text = document("<c/>", "../a.dtd")
        path = write("in/d.xml", text)
        expected = self.validator.validate(path)
        self.assertEqual(expected.diagnostics[0].rule, "undeclared-element")
        self.assertEqual(self.validator.validate(Path(path)), expected)
        with open(path, "rb") as file:
            self.assertEqual(self.validator.validate(file), expected)
        for source in text, bytearray(text), memoryview(text), io.BytesIO(text), gzip.compress(text):
            self.assertEqual(self.validator.validate(source, name=path), expected)

    def test_a_report_is_true_only_if_valid(self):
        sources = document(""), document("<c/>"), document("<"), document("", "absent.dtd")
        reports = [self.validator.validate(source) for source in sources]
        self.assertEqual(
            [report.verdict for report in reports], ["valid", "invalid", "malformed", "unchecked"]
        )
        self.assertEqual([bool(report) for report in reports], [True, False, False, False])
        self.assertRegex(str(reports[1].diagnostics[0]), r"^<bytes>:1:31: error\[undeclared-element\]: <c> ")
        self.assertEqual(len({*reports[1].diagnostics, *self.validator.validate(sources[1]).diagnostics}), 1)
        self.assertRegex(str(reports[1]), r"(?s)\^\^\^.*\n<bytes>: invalid$")

    def test_bad_input_is_reported_and_never_valid(self):
        with tarfile.open("all.tar", "w") as archive:
            archive.add(write("d.xml", document("")))
        for source in "absent.xml", ".", "", "-", "all.tar", b"", b"\0" * 9, b"\x1f\x8bjunk", b"words":
            with self.subTest(source):
                self.assertFalse(self.validator.validate(source))
                self.assertFalse(self.validator.fix(source, unsafe=True))
        self.assertIn("one at a time", str(self.validator.validate("all.tar")))
        self.assertIsNone(self.validator.fix("absent.xml").content)

    def test_a_name_need_not_be_utf8(self):
        path = write(os.fsdecode(b"caf\xe9.xml"), document("R & D"))
        self.assertEqual(self.validator.fix(path).files, {path: document("R &amp; D")})

    def test_files_in_memory_hide_the_disk(self):
        files = {"dtds/m.dtd": "<!ELEMENT a EMPTY>", "catalog": b"SYSTEM 'urn:m' 'dtds/m.dtd'"}
        validator = dtdcheck.Validator(files=files, catalogs=["catalog"])
        self.assertEqual(validator.validate(document("", "urn:m")).dtd, "dtds/m.dtd")
        self.assertEqual(validator.validate(document("", f"{self.folder}/a.dtd")).verdict, "unchecked")

    def test_restrict_keeps_other_files_out_of_reports(self):
        write("secret", "<hidden/>")
        text = b"<!DOCTYPE a [<!ENTITY s SYSTEM '../secret'>]><a>&s;</a>"
        os.mkdir("upload")
        self.assertIn("hidden", str(dtdcheck.validate(text, name="upload/d.xml", dtd="a.dtd")))
        report = dtdcheck.validate(text, name="upload/d.xml", dtd="a.dtd", restrict="upload")
        self.assertEqual(report.verdict, "unchecked")
        self.assertNotIn("hidden", str(report))

    def test_another_working_folder_has_other_files_but_the_same_options(self):
        write("dtdcheck.toml", "ignore = ['undeclared-attribute']")
        write("other/a.dtd", "<!ELEMENT a EMPTY>")
        found, given = dtdcheck.Validator(), dtdcheck.Validator(dtd="a.dtd")
        text = document("<b c=''/>")
        self.assertTrue(found.validate(text) and given.validate(text))
        os.chdir("other")
        self.assertEqual(found.validate(text).verdict, "invalid")
        self.assertTrue(given.validate(text))
        self.assertEqual(pickle.loads(pickle.dumps(given)).validate(text), given.validate(text))
        self.assertFalse(dtdcheck.validate(text, dtd="../a.dtd", config=False))


class Misuse(InAFolder):
    def test_options(self):
        write("bad.toml", "\nenable = 1")
        for error, words, options in (
            (TypeError, "did you mean catalogs", {"catalog": "c.xml"}),
            (TypeError, "catalogs must be a path", {"catalogs": [1]}),
            (TypeError, "ignore must be a list", {"ignore": 1}),
            (TypeError, "max_depth must be an int", {"max_depth": True}),
            (TypeError, "xinclude must be True or False", {"xinclude": "no"}),
            (TypeError, "must be bytes or a str", {"files": {"a": 1}}),
            (ValueError, "xml, sgml", {"syntax": "html"}),
            (ValueError, "out of range", {"max_errors": -1}),
            (ValueError, "from 1 to 2000", {"max_group_depth": 2001}),
            (ValueError, "did you mean unknown-id", {"ignore": ["unknwn-id"]}),
            (ValueError, "bad.toml:2:10", {"config": "bad.toml"}),
            (ValueError, "takes a folder", {"restrict": ""}),
            (ValueError, "NUL", {"dtd": "a.dtd\0"}),
        ):
            with self.subTest(options), self.assertRaisesRegex(error, words):
                dtdcheck.Validator(**options)

    def test_calls(self):
        for error, words, call in (
            (ValueError, "give markup as bytes", lambda: self.validator.validate("<a/>")),
            (TypeError, "binary mode", lambda: self.validator.validate(io.StringIO("<a/>"))),
            (TypeError, "a path, bytes or a binary file", lambda: self.validator.validate(None)),
            (ValueError, "its own name", lambda: self.validator.validate("d.xml", name="e.xml")),
            (ValueError, "on the disk", lambda: self.validator.fix(b"<a/>", name="a.dtd", write=True)),
            (ValueError, "does not declare <c>", lambda: self.validator.explain("a.dtd", "c")),
            (TypeError, "or a model", lambda: self.validator.explain("a.dtd", model="(a)")),
            (ValueError, "root", lambda: dtdcheck.lint("a.dtd", enable=["unreachable-element"])),
        ):
            with self.subTest(words), self.assertRaisesRegex(error, words):
                call()

    def test_each_limit_is_one_of_the_library(self):
        limits = [name for name in dtdcheck.Options.__annotations__ if name.startswith("max_")]
        self.assertTrue(dtdcheck.validate(document(""), **dict.fromkeys(limits, 1000)))
        self.assertEqual(dtdcheck.validate(document("<b/>"), max_depth=1).verdict, "unchecked")


class Fixing(InAFolder):
    def book(self):
        write("one.xml", "R & D")
        return write("book.xml", "<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY one SYSTEM 'one.xml'>]><a>&one;</a>")

    def test_nothing_is_written_unless_asked(self):
        result = self.validator.fix(self.book())
        self.assertEqual((result.fixed, result.files), (1, {"one.xml": b"R &amp; D"}))
        self.assertEqual(result.content, Path("book.xml").read_bytes())
        self.assertTrue(result)
        self.assertEqual(Path("one.xml").read_text(), "R & D")
        self.assertEqual(self.validator.fix("book.xml", write=True), result)
        self.assertEqual(Path("one.xml").read_text(), "R &amp; D")
        self.assertEqual(self.validator.fix("book.xml", write=True).files, {})

    def test_for_bytes_no_file_is_changed(self):
        result = self.validator.fix(Path(self.book()).read_bytes())
        self.assertEqual((bool(result), result.files), (False, {}))
        self.assertRegex(result.refusals[0], "^one.xml is left alone")

    def test_bytes_win_over_a_file_of_their_name(self):
        write("d.xml", document("this & that"))
        self.assertEqual(self.validator.fix(document("R & D"), name="d.xml").content, document("R &amp; D"))
        self.assertEqual(
            self.validator.fix(AMBIGUOUS, name="a.dtd").content, AMBIGUOUS.replace(b"b?, b", b"b, b?")
        )

    def test_the_encoding_stays(self):
        def text(content):
            return f"<?xml version='1.0' encoding='UTF-16'?>\r\n{document(content).decode()}".encode("utf-16")

        self.assertEqual(self.validator.fix(text("é & è")).content, text("é &amp; è"))

    def test_a_dtd_is_known_by_its_name_or_said_to_be_one(self):
        self.assertEqual(self.validator.lint(AMBIGUOUS).diagnostics[0].suggestions[0].applicability, "safe")
        self.assertTrue(self.validator.lint(self.validator.fix(AMBIGUOUS, kind="dtd").content))
        self.assertFalse(self.validator.fix(DTD.encode()))
        self.assertFalse(self.validator.fix("a.dtd", kind="document"))

    def test_a_dtd_that_it_has_written_is_read_again(self):
        write("a.dtd", AMBIGUOUS)
        self.assertEqual(len(self.validator.validate(document("<b/>")).diagnostics), 1)
        self.validator.fix("a.dtd", write=True)
        self.assertEqual(self.validator.validate(document("<b/>")).diagnostics, [])

    def test_a_failure_to_write_is_reported(self):
        import resource

        path = write("d.xml", document("R & D"))
        before = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, before[1]))
        try:
            result = self.validator.fix(path, write=True)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)
        self.assertEqual((bool(result), result.fixed, result.content), (False, 0, document("R & D")))
        self.assertIn("cannot write", result.refusals[0])


class Dtds(InAFolder):
    def test_diff(self):
        comparison = dtdcheck.diff("a.dtd", b"<!ELEMENT a (#PCDATA)><!ELEMENT b EMPTY>")
        self.assertEqual((comparison.verdict, comparison.changes[0].lost_children), ("breaking", ["b"]))
        comparison = dtdcheck.diff(b"<!ELEMENT", "absent.dtd")
        self.assertEqual(comparison.verdict, "undecided")
        self.assertEqual([error.path for error in comparison.errors], ["<bytes>", "absent.dtd"])

    def test_only_a_compatible_dtd_is_true(self):
        layer = b"<!ENTITY % base SYSTEM '../a.dtd'>%base;"
        self.assertTrue(dtdcheck.diff(layer, "a.dtd", old_name="in/my.dtd"))
        self.assertTrue(dtdcheck.explain(layer, "a", name="in/my.dtd"))
        self.assertFalse(dtdcheck.explain(layer, "a"))
        for old in layer, b"<!ELEMENT c EMPTY>", b"<html>Not found</html>":
            self.assertFalse(dtdcheck.diff(old, "a.dtd"))

    def test_explain(self):
        self.assertIn("(b, b?)", str(dtdcheck.explain(AMBIGUOUS, "a")))
        self.assertIn("<html", dtdcheck.explain("a.dtd", format="html").text)
        self.assertEqual(dtdcheck.explain(model="(a,").errors[0].rule, "syntax-error")

    def test_convert(self):
        sgml = "<!DOCTYPE n [<!ELEMENT n O O (#PCDATA)>]>Caf\u00e9".encode()
        result = dtdcheck.convert(sgml, to="xml")
        self.assertTrue(result)
        self.assertTrue(result.content.endswith("<n>Caf\u00e9</n>\n".encode()))
        self.assertFalse(dtdcheck.convert(sgml + b"<x>", to="esis"))
        self.assertRaises(ValueError, dtdcheck.convert, sgml, to="pdf")


class Threads(InAFolder):
    def test_they_share_a_validator(self):
        def both(source):
            return self.validator.validate(source), self.validator.fix(source)

        sources = [document(content * n) for n in range(1, 30) for content in ("<b/>", "<c/>", "& ")]
        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(both, sources)), list(map(both, sources)))

    def test_the_gil_is_released(self):
        # With this interval a thread gives way only where it lets the GIL go.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        text, stop, reports = document("<b/>" * 100_000), [], []

        def work():
            while not stop and len(reports) < 1000:
                reports.append(self.validator.validate(text))

        thread = threading.Thread(target=work)
        thread.start()
        stop.append(len(reports))
        thread.join()
        self.assertLess(stop[0], 1000)

    def test_deep_input_needs_no_deep_stack(self):
        def work():
            deep = f"<!ELEMENT a {'(' * 1990}a{')?' * 1990}>"
            validator = dtdcheck.Validator(files={"a.dtd": deep}, max_group_depth=2000)
            return validator.validate(document("")).verdict, validator.fix("a.dtd").report.verdict

        self.addCleanup(threading.stack_size, threading.stack_size(256 * 1024))
        with ThreadPoolExecutor(1) as pool:
            self.assertEqual(pool.submit(work).result(), ("valid", "valid"))

    def test_a_fork_inherits_no_lock(self):
        write("a.dtd", DTD + "".join(f"<!ELEMENT e{i} EMPTY>" for i in range(20_000)))
        for _ in range(10):
            validator = dtdcheck.Validator()
            compiling = threading.Thread(target=validator.validate, args=(document(""),))
            compiling.start()
            child = multiprocessing.get_context("fork").Process(
                target=validator.validate, args=(document(""),)
            )
            child.start()
            child.join(60)
            child.kill()
            compiling.join()
            self.assertEqual(child.exitcode, 0)


class Processes(InAFolder):
    def test_pools_take_a_validator_and_give_reports(self):
        validator = dtdcheck.Validator(ignore=["undeclared-attribute"])
        sources = [document(content) for content in ("<b c=''/>", "<c/>", "&")]
        for method in multiprocessing.get_all_start_methods():
            with self.subTest(method), ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
                self.assertEqual(
                    list(pool.map(validator.validate, sources)), list(map(validator.validate, sources))
                )

    def test_a_process_keeps_one_copy(self):
        sent = pickle.dumps(self.validator)
        self.assertIs(pickle.loads(sent), pickle.loads(sent))
        self.assertIsNot(copy.copy(dtdcheck.Validator()), pickle.loads(sent))

    def test_the_command_is_inside(self):
        for command in [Path(sys.executable).with_name("dtdcheck")], [sys.executable, "-m", "dtdcheck"]:
            said = subprocess.run([*command, "--version"], capture_output=True, text=True, check=True).stdout
            self.assertEqual(said, f"dtdcheck {dtdcheck.__version__}\n")
            self.assertEqual(
                subprocess.run([*command, "lint", "no.dtd"], capture_output=True, check=False).returncode, 2
            )


class Manual(InAFolder):
    def test_its_examples_print_what_is_shown(self):
        import doctest

        shutil.copytree(ROOT / "dtds", "dtds")
        page = re.sub("(?m)^```$", "", (ROOT / "docs/python.md").read_text("utf-8"))
        runner = doctest.DocTestRunner()
        failed, tried = runner.run(doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0))
        self.assertEqual(failed, 0)
        self.assertGreater(tried, 10)

    def test_it_names_every_option_and_added_field(self):
        words = set(re.findall(r"\w+", (ROOT / "docs/python.md").read_text("utf-8")))
        names = {name for name in dtdcheck.Options.__annotations__ if not name.startswith("max_")}
        names |= {field.name for field in dataclasses.fields(dtdcheck.FixResult)}
        self.assertEqual(names - words, set())


if __name__ == "__main__":
    unittest.main()
