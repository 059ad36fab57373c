"""init_test.py DTDCHECK: what `init` sets up gives true verdicts. Its words are in golden/init.txt."""

import os
import random
import subprocess
import tomllib
import unittest
import zipfile

from repository import DTD, InRepository, memo, of_version, version

URL = 'SYSTEM "https://example.invalid/dtd/memo.dtd"'
JATS = "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v{}//EN"


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


class Finding(InRepository):
    def assert_all_valid(self, *paths):
        self.assertEqual(self.verdicts(), dict.fromkeys(paths, "valid"))

    def test_a_copy_is_found_for_each_form_of_identifier(self):
        self.put("my dtds/a&b/memo.dtd", DTD)
        identifiers = [URL, 'SYSTEM "memo.dtd"', 'SYSTEM "../../x/memo.dtd"', r'SYSTEM "C:\dtd\memo.dtd"',
                       'SYSTEM "file:///opt/memo.dtd"', 'SYSTEM "urn:example:memo.dtd"', 'PUBLIC "A" "memo.dtd"',
                       'SYSTEM "https://example.invalid/a%20b/?x=1&y=/memo.dtd"']
        for number, identifier in enumerate(identifiers):
            self.put(f"docs/{number}.xml", memo(identifier))
        self.init(0)
        self.assertEqual(list(self.verdicts().values()), ["valid"] * len(identifiers))

    def test_a_document_keeps_the_dtd_beside_it(self):
        self.put("old/memo-1.dtd", version(1))
        self.put("old/a.xml", memo('PUBLIC "Memo" "memo-1.dtd"', of_version(1)))
        self.put("dtd/memo.dtd", version(2))
        self.put("b.xml", memo('PUBLIC "Memo" "memo.dtd"', of_version(2)))
        self.init(0)
        self.assert_all_valid("old/a.xml", "b.xml")

    def test_a_catalog_that_would_replace_that_dtd_gives_only_its_answer(self):
        self.put("new/memo.dtd", version(2))
        self.put("new/a.xml", memo('PUBLIC "Memo" "memo.dtd"', of_version(2)))
        self.put("old/catalog.xml", catalog('<public publicId="Memo" uri="lib/m.dtd"/>'))
        self.put("old/lib/m.dtd", version(1))
        self.put("old/b.xml", memo('PUBLIC "Memo" "memo.dtd"', of_version(1)))
        self.init(0)
        self.assert_all_valid("new/a.xml", "old/b.xml", "old/catalog.xml")

    def test_what_is_found_for_one_doctype_serves_no_other(self):
        self.put("dtd/memo.dtd", f'<!-- "-//A//DTD Memo 1.0//EN" -->{DTD}')
        self.put("dtd/1.0/note.dtd", DTD)
        found = ['SYSTEM "memo.dtd"', 'PUBLIC "-//A//DTD Memo 1.0//EN" "memo.dtd"', 'PUBLIC "Note 1.0" "note.dtd"']
        others = ['PUBLIC "-//A//DTD Memo 2.0//EN" "memo.dtd"', 'PUBLIC "-//A//DTD Memo 1.0//EN" "other.dtd"',
                  'PUBLIC "Note 2.0" "note.dtd"']
        for number, identifier in enumerate(found + others):
            self.put(f"{number}.xml", memo(identifier))
        self.init(1)
        self.assertEqual(list(self.verdicts().values()), ["valid"] * 3 + ["unchecked"] * 3)

    def test_one_public_identifier_may_stand_for_two_files(self):
        for number in 1, 2:
            self.put(f"dtd/memo{number}.dtd", version(number))
            self.put(f"{number}.xml", memo(f'PUBLIC "Memo" "memo{number}.dtd"', of_version(number)))
        self.init(0)
        self.assert_all_valid("1.xml", "2.xml")

    def test_versions_with_one_name_are_told_by_the_identifiers_that_they_quote(self):
        for folder, number in ("x", "1.0 20120330"), ("y", "1.1 20151215"):
            self.put(f"{folder}/j.dtd", f'<!-- PUBLIC "{JATS.format(number)}" -->{version(number)}')
            self.put(f"{folder}.xml", memo(f'PUBLIC "{JATS.format(number)}" "j.dtd"', of_version(number)))
        self.put("z.xml", memo(f'PUBLIC "{JATS.format("1.2 20190208")}" "j.dtd"'))
        self.assertIn("publishing/1.2/", self.init(1))
        self.assertEqual(self.verdicts(), {"x.xml": "valid", "y.xml": "valid", "z.xml": "unchecked"})

    def test_another_version_is_no_copy(self):
        self.put("dtd/v1/memo.dtd", DTD)
        self.put("a.xml", memo('SYSTEM "https://example.invalid/v2/memo.dtd"'))
        self.init(1)
        self.assertEqual(self.verdicts(), {"a.xml": "unchecked"})

    def test_copies_are_compared_with_their_modules_and_the_advice_works(self):
        for folder, number in ("x", 1), ("y", 1), ("z", 2):
            self.put(f"{folder}/memo.dtd", '<!ENTITY % m SYSTEM "m.mod">%m;' + ("\r\n" if folder == "y" else "\n"))
            self.put(f"{folder}/m.mod", version(number))
        self.put("a.xml", memo(URL, of_version(1)))
        said = self.init(1)
        self.assertIn("x/memo.dtd and z/memo.dtd", said)
        self.put("dtdcheck.toml", said.split("as in ")[1].splitlines()[0])
        self.init(0)
        self.assert_all_valid("a.xml")

    def test_a_copy_without_its_modules_is_passed_over(self):
        self.put("half/memo.dtd", '<!ENTITY % m SYSTEM "gone.mod">%m;')
        self.put("whole/memo.dtd", DTD)
        self.put("a.xml", memo(URL))
        self.put("dtdcheck.toml", 'exclude = ["half/", "whole/"]')
        self.init(0)
        self.assert_all_valid("a.xml")

    def test_the_modules_of_a_copy_are_found_in_their_turn(self):
        self.put("a/memo.dtd", '<!ENTITY % b SYSTEM "http://example.invalid/b.mod">%b;')
        self.put("b/b.mod", '<!ENTITY % c PUBLIC "C" "c.mod">%c;')
        self.put("c/c.mod", DTD)
        self.put("a.xml", memo(URL))
        self.init(0)
        self.assert_all_valid("a.xml")

    def test_a_layer_without_documents_gets_its_base(self):
        self.put("memo.dtd", '<!ENTITY % base SYSTEM "http://example.invalid/base/memo.dtd">%base;')
        self.put("vendor/memo.dtd", DTD)
        self.assertIn("dtdcheck lint .", self.init(0))
        self.run_program(0, "lint", ".")

    def test_a_catalog_above_others_decides_and_is_no_document(self):
        for number in 1, 2:
            self.put(f"dtd/v{number}/m.dtd", version(number))
            self.put(f"dtd/v{number}/catalog.xml", catalog('<public publicId="Memo" uri="m.dtd"/>'))
        self.put("a.xml", memo('PUBLIC "Memo" "memo.dtd"', of_version(2)))
        self.assertIn("dtd/v1/catalog.xml and dtd/v2/catalog.xml", self.init(1))
        self.put("dtd/all.xml", '<!DOCTYPE catalog SYSTEM "c.dtd">' + catalog('<nextCatalog catalog="v2/catalog.xml"/>'))
        self.init(0)
        self.assert_all_valid("a.xml", "dtd/v1/catalog.xml", "dtd/v2/catalog.xml")

    def test_sgml_is_found_by_its_public_identifier_whatever_its_ending(self):
        self.put("lib/CATALOG", 'PUBLIC "-//A//DTD Memo//EN" m.dtd')
        self.put("lib/m.dtd", "<!ELEMENT memo - O (#PCDATA)>")
        self.put("a.memo", '<!DOCTYPE memo PUBLIC "-//A//DTD Memo//EN" [<!ENTITY x SDATA "[x]">]><memo>&x;')
        self.init(0)
        self.assert_all_valid("a.memo")

    def test_a_jar_gives_the_dtd_with_its_modules_and_nothing_else(self):
        with zipfile.ZipFile(self.put("lib/a.jar", ""), "w", zipfile.ZIP_DEFLATED) as jar:
            jar.writestr("dtd/memo.dtd", '<!ENTITY % e SYSTEM "empty.mod">%e;<!ENTITY % m SYSTEM "../mod/m.mod">%m;')
            jar.writestr("dtd/empty.mod", "")
            jar.writestr("mod/m.mod", '<!ENTITY % n SYSTEM "classpath:/other/n.mod">%n;')
            jar.writestr("other/n.mod", DTD)
            jar.writestr("other/unused.dtd", DTD)
            jar.writestr("../../../dtd/memo.dtd", "<!ELEMENT memo (decoy)>")
        self.put("lib/broken.zip", "PK\3\4 and no more")
        self.put("a.xml", memo(URL))
        self.init(0)
        self.assertCountEqual([path.name for path in (self.folder / ".dtdcheck/unpacked").rglob("*") if path.is_file()],
                              ["memo.dtd", "empty.mod", "m.mod", "n.mod"])
        (self.folder / "lib/a.jar").unlink()
        self.assert_all_valid("a.xml")

    def test_a_copy_that_has_moved_is_found_again(self):
        self.put("here/memo.dtd", DTD)
        self.put("a.xml", memo(URL))
        self.init(0)
        (self.folder / "here").rename(self.folder / "there")
        self.init(0)
        self.assert_all_valid("a.xml")
        self.assertNotIn("here/", (self.folder / ".dtdcheck/catalog.xml").read_text().replace("there/", ""))

    def test_the_store_can_be_deleted_and_made_again(self):
        self.put("dtd/memo.dtd", DTD)
        self.put("a.xml", memo(URL))
        self.init(0)
        before = self.snapshot()
        (self.folder / ".dtdcheck/catalog.xml").unlink()
        self.init(0)
        self.assertEqual(self.snapshot(), before)

    def test_the_repositorys_copy_is_preferred_to_an_installed_one(self):
        (self.outside / "memo.dtd").write_text(DTD)
        (self.outside / "catalog.xml").write_text(catalog('<public publicId="Memo" uri="memo.dtd"/>'))
        self.environment["XML_CATALOG_FILES"] = str(self.outside / "catalog.xml")
        self.put("a.xml", memo('PUBLIC "Memo" "memo.dtd"'))
        self.assertIn("installed", self.init(0))
        self.put("dtd/memo.dtd", DTD)
        self.assertNotIn("installed", self.init(0))
        self.environment["XML_CATALOG_FILES"] = ""
        self.assert_all_valid("a.xml")


class Choosing(InRepository):
    def setUp(self):
        super().setUp()
        self.put("memo.dtd", DTD)
        self.put("a.xml", memo('SYSTEM "memo.dtd"'))

    def test_in_any_repository_exactly_the_documents_are_checked_each_in_its_way(self):
        rng = random.Random(1)
        document = f"<!DOCTYPE memo [{DTD}]><memo/>"
        expected = {"a.xml": "valid"}
        with_dtd = ["a.xml"]
        for turn in range(4):
            for number in range(60):
                folder = "".join(rng.choice(["a/", "b [1]/", "c.xml/", "é*/"]) for _ in range(rng.randrange(3)))
                name = f"{folder}{rng.choice(['', 'x_', 'x_y-'])}{turn}{number}{rng.choice(['.xml', '.memo', '.out'])}"
                has_dtd = rng.random() < (0.9 if "a/" in folder else 0.2)
                self.put(name, document if has_dtd else "<memo/>")
                if has_dtd or name.endswith(".xml"):
                    expected[name] = "valid"
                if has_dtd and turn == 0:
                    with_dtd.append(name)
            self.init(0)
            verdicts = self.verdicts()
            # A pattern from an earlier turn may take in more.
            self.assertEqual(verdicts if turn == 0 else {name: verdicts.get(name) for name in expected}, expected)
            self.assertEqual(set(verdicts.values()), {"valid"})
        for name in with_dtd:
            self.put(name, "<memo/>")
        verdicts = self.verdicts()
        self.assertEqual({verdicts[name] for name in with_dtd}, {"invalid"})

    def test_names_that_toml_cannot_hold(self):
        for name in b"caf\xe9.xml", b'q"uote.xml', b"back\\slash.xml", b"line\nend.xml":
            self.put(os.fsdecode(name), "<memo/>")
        self.init(0)
        self.run_program(0, "validate", ".")

    def test_templates_are_left_out_but_not_documents_that_speak_of_them(self):
        self.put("t/list.xml", memo('SYSTEM "gone.dtd" [<!ENTITY p SYSTEM "part.xml">]', "<memo><% if a %>&p;<% end %></memo>"))
        self.put("t/part.xml", "<part/>")
        self.put("templates/one.xml", "<memo><%= text %></memo>")
        self.put("slip.xml", memo('SYSTEM "memo.dtd"', "<memo>In JSP, write <%= name %>.</memo>"))
        self.put("t/feed.xml", "---\nlayout: none\n---\n<?xml version='1.0'?><feed>{{ site.title }}</feed>")
        self.put("t/page.html", "{% extends 'base.html' %}<p>")
        self.put("t/memo.xml.in", memo('SYSTEM "gone.dtd"'))
        self.put("t/style.xsl", '<!DOCTYPE s [<!ENTITY n "&#160;">]><s/>')
        self.put("a.xml.orig", memo('SYSTEM "memo.dtd"'))
        self.put("prose.xml", memo('SYSTEM "memo.dtd"', f"<memo>Write {{{{ name }}}}.{' ' * 400}<b/></memo>"))
        self.init(0)
        self.assertEqual(self.verdicts(), {"a.xml": "valid", "prose.xml": "invalid", "slip.xml": "malformed", "t/part.xml": "valid"})

    def test_a_book_gets_xinclude_and_its_chapters_no_table(self):
        self.put("book.dtd", f"<!ELEMENT book (memo+)>{DTD}")
        self.put("book.xml", '<!DOCTYPE book SYSTEM "book.dtd" [<!ENTITY one SYSTEM "one.xml">]><book>&one;</book>')
        self.put("one.xml", '<memo/><i:include xmlns:i="http://www.w3.org/2001/XInclude" href="two.xml"/>')
        self.put("two.xml", "<memo/>")
        self.init(0)
        self.assertEqual(tomllib.loads((self.folder / "dtdcheck.toml").read_text()), {"xinclude": True})
        self.assertEqual(self.verdicts(), {"a.xml": "valid", "book.xml": "valid"})
        self.put("dtdcheck.toml", "xinclude = false\n")
        self.init(0)
        self.assertIs(tomllib.loads((self.folder / "dtdcheck.toml").read_text())["xinclude"], False)

    def test_an_included_document_keeps_its_verdict_if_no_dtd_speaks_for_it(self):
        include = '<i:include xmlns:i="http://www.w3.org/2001/XInclude" href="{}.xml" parse="{}"/>'
        self.put("quotes.xml", memo('SYSTEM "memo.dtd"', f"<memo>{include.format('example', 'text')}</memo>"))
        self.put("list.xml", f"<list>{include.format('item', 'xml')}</list>")
        for name in "example.xml", "item.xml":
            self.put(name, memo('SYSTEM "memo.dtd"', "<memo><b/></memo>"))
        self.init(0)
        self.assertEqual([name for name, verdict in self.verdicts().items() if verdict == "invalid"], ["example.xml", "item.xml"])

    def test_nothing_that_is_excluded_hides_a_later_document(self):
        subprocess.run(["git", "init", "-q", self.folder / "module"], check=True)
        self.put("module/.gitignore", "*.local.xml")
        for number in range(5):
            self.put(f"module/{number}.local.xml", "<broken")
            self.put(f"templates/{number}.xml", "<%= text %>")
        self.put("example.md", memo('SYSTEM "memo.dtd"'))
        self.init(0)
        for name in "module/new.xml", "templates/new.xml", "NOTES.md":
            self.put(name, "<broken")
        self.assertEqual(self.verdicts(), {"a.xml": "valid", "example.md": "valid", "module/new.xml": "malformed", "templates/new.xml": "malformed"})

    def test_what_git_ignores_is_neither_checked_nor_used(self):
        subprocess.run(["git", "init", "-q", self.folder], check=True)
        self.put(".gitignore", "out/\n*.gen.xml\ncache/\n")
        self.put("dtd/memo.dtd", DTD)
        self.put("m/out/dtd/memo.dtd", version(2))
        self.put("m/out/b.xml", "<broken")
        self.put("new/b.gen.xml", "<broken")
        self.put("cache/x.bin", "")
        self.put("c.xml", memo(URL))
        self.init(0)
        self.assertEqual(tomllib.loads((self.folder / "dtdcheck.toml").read_text())["exclude"], ["m/out/", "new/b.gen.xml"])
        self.assertEqual(self.verdicts(), {"a.xml": "valid", "c.xml": "valid"})
        self.put("cache/p/d.xml", memo('SYSTEM "../../memo.dtd"'))
        self.assertIn("would hide", self.run_program(2, "init", "cache/p"))
        self.put("cache/p/dtdcheck.toml", "")
        self.assertIn("found 1 document", self.run_program(0, "init", "cache/p"))
        self.assertIn("does not read cache/p/dtdcheck.toml", self.run_program(0, "init"))
        self.run_program(0, "validate", ".", folder="cache/p")

    def test_a_commit_holds_all_that_checks_need(self):
        def git(*arguments):
            return subprocess.run(["git", *arguments], cwd=self.folder, env=self.environment, check=True,
                                  capture_output=True, text=True).stdout

        git("init", "-q")
        with zipfile.ZipFile(self.put("lib/a.jar", ""), "w") as jar:
            jar.writestr("dtd/memo.dtd", '<!ENTITY % m SYSTEM "m.mod">%m;')
            jar.writestr("dtd/m.mod", DTD)
        self.put("a.xml", memo(URL))
        self.put(".gitignore", "*.mod\nunpacked/\n")
        self.assertNotIn("warning", self.init(0))
        self.assertEqual(git("ls-files", "--others", "--ignored", "--exclude-standard"), "")

        self.put(".gitignore", ".d*\n*.toml\n")
        advice = self.init(0).partition("= help: run `git ")[2].partition("`")[0]
        git(*advice.split())
        self.assertEqual(git("ls-files", "--others", "--ignored", "--exclude-standard"), "")
        self.assertNotIn("warning", self.init(0))

    def test_the_users_tables_keep_their_files(self):
        self.put("dtdcheck.toml", '[[documents]]\nfiles = ["x/1.xml"]\ndtd = "memo.dtd"')
        for number in range(6):
            self.put(f"x/{number}.xml", "<other/>")
        self.init(0)
        self.assertEqual([name for name, verdict in self.verdicts().items() if verdict != "valid"], ["x/1.xml"])


class Writing(InRepository):
    CONFIGS = [
        "",
        "# Only a remark",
        'catalogs = []\nexclude = [ ]\n',
        'exclude = ["é]#\\"", \'a\\\', """b"""" ] # the end',
        'exclude = [\n\t"a", # why\n\t"b" # ] why not\n]\n',
        'exclude = [ # none yet\n]\n',
        '"exclude" = ["a",]\n\n# About the table\n\n# and more\n[[documents]]\nfiles = ["*.conf"] # ours\nsyntax = "xml"',
        '[[documents]]\nignore = ["no-dtd"]\nfiles = ["old.xml"]\n',
        'exclude = ["""\n#x"""]\n[[documents]]\nfiles = ["*.conf"]',
        'documents = [{ files = ["*.conf"], syntax = "xml" }]',
    ]

    def setUp(self):
        super().setUp()
        self.put("dtd/memo.dtd", DTD)
        self.put("a.memo", memo(URL))
        self.put("plain.xml", "<plain/>")
        self.put("page.html", "<!DOCTYPE html><p>")

    def test_every_character_of_the_users_file_stays(self):
        for config in self.CONFIGS:
            for encoding, line_end in ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"):
                with self.subTest(config=config, encoding=encoding):
                    before = config.replace("\n", line_end)
                    path = self.put("dtdcheck.toml", before.encode(encoding))
                    self.init(0)
                    after = path.read_bytes().decode(encoding)
                    rest = iter(after)
                    self.assertTrue(all(character in rest for character in before), after)
                    if "\r\n" in before:
                        self.assertNotIn("\n", after.replace("\r\n", ""))
                    old, new = tomllib.loads(before), tomllib.loads(after)
                    self.assertEqual(new["exclude"], old.get("exclude", []) + ["/page.html"])
                    self.assertEqual(self.verdicts(), {"a.memo": "valid", "plain.xml": "valid"})

    def test_a_subfolder_updates_the_repositorys_file_but_none_above_it(self):
        (self.outside / "dtdcheck.toml").write_text("")
        (self.folder / ".git").mkdir()
        self.init(0)
        self.put("more.xml", "<plain/>")
        self.assertIn("../dtdcheck.toml", self.run_program(0, "init", folder="dtd"))
        self.assertEqual(self.verdicts()["more.xml"], "valid")
        self.assertEqual((self.outside / "dtdcheck.toml").read_text(), "")

    def test_nothing_is_written_through_a_link_or_after_an_error(self):
        (self.outside / "elsewhere").mkdir()
        (self.folder / ".dtdcheck").symlink_to(self.outside / "elsewhere")
        before = self.snapshot()
        self.assertIn("link", self.run_program(2, "init"))
        self.assertEqual(self.snapshot(), before)
        (self.folder / ".dtdcheck").unlink()
        for name in "dtdcheck.toml", ".dtdcheck/catalog.xml":
            path = self.put(name, "<<<<<<< ours")
            before = self.snapshot()
            self.assertIn(name, self.run_program(2, "init"))
            self.assertEqual(self.snapshot(), before)
            path.unlink()

    def test_under_restrict_nothing_outside_is_used(self):
        (self.outside / "memo.dtd").write_text(DTD)
        (self.folder / "dtd/memo.dtd").unlink()
        (self.folder / "dtd/memo.dtd").symlink_to(self.outside / "memo.dtd")
        self.put("catalog.xml", catalog('<systemSuffix systemIdSuffix="memo.dtd" uri="../memo.dtd"/>'))
        self.run_program(1, "init", "--restrict", ".")
        self.assertEqual(self.verdicts()["a.memo"], "unchecked")
        self.assertIn("outside", self.run_program(2, "init", "--restrict", "dtd"))


unittest.main()
