"""server_test.py DTDCHECK [TEST...]: drives `dtdcheck lsp`."""

import os
import random
import re
import shutil
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote

sys.dont_write_bytecode = True
from client import Client, edited, offset_of

PROGRAM = sys.argv.pop(1)
FILES = {
    "base.dtd": """<!ENTITY % local "">
<!ENTITY % inline "em | ref %local;">
<!-- A whole *book*. -->
<!ELEMENT book (title, intro?, chapter+)>
<!ELEMENT chapter (title, p*)>
<!ATTLIST chapter id ID #REQUIRED state (draft | final) "draft">
<!ELEMENT title (#PCDATA)>
<!ELEMENT intro (p+)>
<!ELEMENT p (#PCDATA | %inline;)*>
<!ELEMENT em (#PCDATA)>
<!ELEMENT ref EMPTY>
<!ATTLIST ref to IDREFS #REQUIRED>
<!ENTITY firm "Mill &amp; Son">
""",
    "my.dtd": '<!ENTITY % local "| term">\n<!ENTITY % base SYSTEM "base.dtd">\n%base;\n<!ENTITY % terms SYSTEM "terms.mod">\n%terms;\n',
    "terms.mod": "<!ELEMENT term (#PCDATA | em)*>\n",
    "é 100%.xml": '<!DOCTYPE book SYSTEM "my.dtd">\r\n<book><title>😀 &firm;</title>\r\n<chapter id="a"><title/></chapter></book>',
    "book.xml": '<!DOCTYPE book SYSTEM "my.dtd" [<!ENTITY one SYSTEM "parts/one.xml">]>\n<book><title/>&one;<chapter id="last"><title/></chapter></book>',
    "parts/one.xml": '<chapter id="first"><title/><p><ref to="last"/></p></chapter>',
}
DOCUMENT = "é 100%.xml"
SGML = """<!DOCTYPE doc [<!ELEMENT doc O O (head, body) +(note)><!ELEMENT head O O (title)><!ELEMENT title - - (#PCDATA)>
<!ELEMENT body O O (p | list)+><!ELEMENT p - O (#PCDATA | em)*><!ELEMENT (em | note) - - (#PCDATA) -(note)>
<!ELEMENT list - - (p+)><!ATTLIST p size (big | small) small>]>
"""


class ServerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            self.write(name, text)
        self.client = Client(PROGRAM, self.folder)

    def tearDown(self):
        self.assertEqual(self.client.close(), 0)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text.encode())

    def text_at(self, place):
        name = unquote(place["uri"]).removeprefix(f"file://{self.client.folder}/")
        text = self.client.texts.get(name) or FILES[name]
        return name, text[offset_of(text, place["range"]["start"]) : offset_of(text, place["range"]["end"])]

    def reported(self, name, until=lambda found: True):
        uri = self.client.uri(name)
        return [(d["code"], self.text_at({"uri": uri, **d})[1]) for d in self.client.diagnostics(name, until)]

    def fix(self, name):
        diagnostic = self.client.diagnostics(name, bool)[0]
        asked = {"textDocument": {"uri": self.client.uri(name)}, "range": diagnostic["range"], "context": {"diagnostics": []}}
        (action,) = [one for one in self.client.ask("textDocument/codeAction", asked) if one["kind"] != "source.fixAll"]
        text = self.client.texts[name]
        self.client.replace(name, text, edited(text, action["edit"]["changes"][self.client.uri(name)]))
        self.assertEqual(self.reported(name), [])
        return action["title"]

    def labels(self, name, text):
        """The completions at the ¦."""
        self.client.open(name, text.replace("¦", ""))
        return sorted(item["label"] for item in self.client.about("completion", name, text[: text.index("¦")]))


class Diagnostics(ServerTest):
    def test_follow_the_buffer_in_utf16_and_are_repaired_by_a_quick_fix(self):
        self.client.open(DOCUMENT)
        self.assertEqual(self.reported(DOCUMENT), [])
        self.client.replace(DOCUMENT, "&firm;", "😀&frim;")
        self.assertEqual(self.reported(DOCUMENT), [("undeclared-entity", "&frim;")])
        self.fix(DOCUMENT)
        self.assertIn("😀 😀&firm;", self.client.texts[DOCUMENT])

    def test_a_module_is_checked_in_its_dtd_and_refreshes_documents(self):
        self.client.open("terms.mod")
        self.assertEqual(self.reported("terms.mod"), [])  # Alone, it would lack <em>.
        self.client.open(DOCUMENT, FILES[DOCUMENT].replace("<title/>", "<title/><p><term>x</term></p>"))
        self.assertEqual(self.reported(DOCUMENT), [])
        self.client.replace("terms.mod", "(#PCDATA | em)*", "(em)")
        self.assertEqual(self.reported(DOCUMENT, bool)[0], ("unexpected-text", "x"))
        self.client.tell("textDocument/didClose", {"textDocument": {"uri": self.client.uri("terms.mod")}})
        self.reported(DOCUMENT, lambda found: not found)

    def test_a_layer_gets_one_message_with_its_related_place(self):
        self.client.open("my.dtd")
        self.client.replace("my.dtd", "| term", "| term | em")
        (diagnostic,) = self.client.diagnostics("my.dtd")
        self.assertEqual(self.text_at(diagnostic["relatedInformation"][0]["location"]), ("base.dtd", "em"))
        self.fix("my.dtd")

    def test_ambiguous_models_have_exact_and_wider_repairs(self):
        rest = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>"
        self.client.open("new.dtd", "<!ELEMENT r (a?, a)>" + rest)
        self.assertIn("exactly the same", self.fix("new.dtd"))
        self.client.replace("new.dtd", "(a, a?)", "((a, b)*, a?)")
        self.assertIn("accepts more", self.fix("new.dtd"))

    def test_a_chapter_is_checked_in_its_book(self):
        self.client.open("parts/one.xml")
        self.assertEqual(self.reported("parts/one.xml"), [])
        self.client.replace("parts/one.xml", '"last"', '"lost"')
        self.assertEqual(self.reported("parts/one.xml"), [("unknown-id", "lost")])

    def test_an_included_chapter_is_too(self):
        include = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="two.xml"/>'
        self.write("all.xml", f'<!DOCTYPE book SYSTEM "my.dtd"><book><title/>{include}</book>')
        self.write("two.xml", "")
        self.client.open("two.xml", "<chapter><title/></chapter>")
        self.assertEqual(self.reported("two.xml"), [("missing-attribute", "<chapter>")])
        self.assertEqual(self.labels("two.xml", '<chapter id="x"><title/><¦</chapter>'), ["p"])

    def test_a_broken_dtd_shows_in_its_document(self):
        self.write("terms.mod", "<!ELEMENT term (em>")
        self.client.open(DOCUMENT)
        self.assertEqual(self.reported(DOCUMENT), [])
        self.assertEqual(len(self.client.diagnostics("terms.mod", bool)), 1)
        self.write("terms.mod", "?? <!ELEMENT term (em)>")
        self.client.tell("workspace/didChangeWatchedFiles", {"changes": []})
        (diagnostic,) = self.client.diagnostics(DOCUMENT, bool)
        self.assertEqual((diagnostic["severity"], self.text_at({"uri": self.client.uri(DOCUMENT), **diagnostic})[1]), (2, "<!DOCTYPE"))
        self.assertIn("terms.mod", diagnostic["message"])

    def test_the_configuration_is_read_and_read_again(self):
        self.client.open("plain.xml", "<title><p/></title>")
        self.assertEqual(self.reported("plain.xml"), [])
        for text in ("[[documents]\n", '[[documents]]\nfiles = ["plain.xml"]\ndtd = "my.dtd"\n'):
            self.write("dtdcheck.toml", text)
            self.client.tell("workspace/didChangeWatchedFiles", {"changes": []})
            self.client.about("hover", "plain.xml", "<ti")
        self.assertEqual(self.reported("plain.xml", bool), [("unexpected-element", "<p/>")])
        self.assertIn("dtdcheck.toml:1", self.client.shown[0])

    def test_a_buffer_is_text_whatever_encoding_it_declares(self):
        for encoding in ("ISO-8859-1", "UTF-16"):
            self.client.open("a.xml", f'<?xml version="1.0" encoding="{encoding}"?><!DOCTYPE p SYSTEM "my.dtd"><p>é<é/></p>')
            self.assertEqual(self.reported("a.xml"), [("undeclared-element", "<é/>")])

    def test_a_file_with_two_names_stays_open_under_the_other(self):
        os.symlink("my.dtd", self.client.folder / "link.dtd")
        for name in ("my.dtd", "link.dtd"):
            self.client.open(name, "<!ELEMENT a (b>")
        shared = self.client.diagnostics("link.dtd", len)
        self.client.about("hover", "link.dtd", "<!")  # Its answer comes after all that was published with those.
        self.assertEqual(self.client.diagnostics("my.dtd", len), shared)
        self.client.tell("textDocument/didClose", {"textDocument": {"uri": self.client.uri("link.dtd")}})
        self.client.replace("my.dtd", "(b>", "EMPTY>")
        self.assertEqual(self.client.diagnostics("my.dtd"), [])


class Questions(ServerTest):
    def test_completion_in_xml(self):
        start = '<!DOCTYPE book SYSTEM "my.dtd"><book>'
        chapter = start + '<title/><chapter id="c1"'
        for text, labels in {
            start + "<¦": ["/book", "title"],
            start + "<title/><¦</book>": ["chapter", "intro"],
            start + "<title>The users'¦": [],
            start + "<title/><ch¦ap</book>": ["chapter", "intro"],
            chapter + "><title/><p>a <¦</p>": ["em", "ref", "term"],
            chapter + "><title/><p></¦": ["p"],
            chapter + " ¦": ["state"],
            start + '<title/><chapter ¦ state="final">': ["id"],
            chapter + ' state="¦': ["draft", "final"],
            chapter + '><title/><p><ref to="c1 ¦"/></p></chapter><chapter id="c2">': ["c1", "c2"],
            start + "<title>&¦": ["amp", "apos", "firm", "gt", "lt", "quot"],
            start + "<!-- <¦ -->": [],
        }.items():
            self.assertEqual(self.labels("new.xml", text), labels, text)

    def test_completion_in_a_chapter_knows_the_book(self):
        self.assertEqual(self.labels("parts/one.xml", "<¦"), ["chapter", "intro"])
        self.assertEqual(self.labels("parts/one.xml", '<chapter id="x"><title/><p><ref to="¦'), ["last", "x"])

    def test_completion_in_sgml_implies_tags(self):
        self.assertEqual(self.labels("a.sgml", SGML + "<¦"), ["doc", "head", "note", "title"])
        self.assertEqual(self.labels("a.sgml", SGML + "<title></title><p>a<¦"), ["/body", "/doc", "/p", "em", "list", "note", "p"])
        self.assertEqual(self.labels("a.sgml", SGML + "<title></title><p><em><¦"), ["/em"])
        self.assertEqual(self.labels("a.sgml", SGML + "<title></title><list><p></¦"), ["list", "p"])
        self.assertEqual(self.labels("a.sgml", SGML + "<title></title><P SIZE=¦"), ["big", "small"])

    def test_completion_in_a_dtd(self):
        self.assertIn("chapter", self.labels("terms.mod", "<!ELEMENT term (em | ¦"))
        self.assertIn("em", self.labels("terms.mod", '<!ENTITY % more "e¦">'))
        self.assertIn("inline", self.labels("terms.mod", "<!ELEMENT term (%in¦)>"))
        self.assertEqual(self.labels("terms.mod", "<!ELEMENT ¦"), ["term"])

    def test_a_completion_can_be_applied(self):
        self.client.open(DOCUMENT, FILES[DOCUMENT].replace("&firm;", "&fi"))
        (item,) = [i for i in self.client.about("completion", DOCUMENT, "&fi") if i["label"] == "firm"]
        self.assertEqual(edited(self.client.texts[DOCUMENT], [item["textEdit"]]), FILES[DOCUMENT])

    def test_a_completion_keeps_the_text_after_it(self):
        start = '<!DOCTYPE p SYSTEM "my.dtd"><p>'
        for text, label, result in [
            ("&¦word</p>", "firm", "&firm;word</p>"),
            ("&f¦orm;</p>", "firm", "&firm;</p>"),
            ("<¦word</p>", "em", "<emword</p>"),
            ("<e¦x/></p>", "em", "<em/></p>"),
            ("<em></¦word</p>", "em", "<em></em>word</p>"),
        ]:
            self.client.open("new.xml", start + text.replace("¦", ""))
            items = self.client.about("completion", "new.xml", start + text[: text.index("¦")])
            (edit,) = [item["textEdit"] for item in items if item["label"] == label]
            self.assertEqual(edited(self.client.texts["new.xml"], [edit]), start + result)
        self.assertEqual(self.labels("new.xml", start + "&#¦"), [])
        self.assertEqual(self.labels("new.xml", start + "<¦/p>"), [])

    def test_only_entities_that_can_be_used_are_offered(self):
        self.assertEqual(self.labels("terms.mod", '<!ENTITY % own "%¦"><!ENTITY % late "">'), ["base", "inline", "local", "terms"])
        subset = '<!DOCTYPE p SYSTEM "my.dtd" [<!ENTITY % m ""><!ENTITY part SYSTEM "x"><!ENTITY tag "<em/>">'
        self.assertEqual(self.labels("new.xml", subset + "%¦ ]><p/>"), ["m"])
        self.assertEqual(self.labels("new.xml", subset + ']><p a="&¦"/>'), ["amp", "apos", "firm", "gt", "lt", "quot"])
        self.assertNotIn("own", self.labels("terms.mod", '<!ENTITY own "&¦amp;">'))

    def test_sgml_keeps_its_case_flags_and_comments(self):
        dtd = """<!DOCTYPE A [
<!-- About a -->
<!ELEMENT A - - (B) -- the a -->
<!ELEMENT B - O EMPTY -- the b -->
<!ATTLIST B ALT CDATA #IMPLIED -- in words -->]>"""
        self.assertEqual(self.labels("a.sgml", dtd + "<a><¦"), ["/a", "b"])
        self.assertEqual(self.labels("a.sgml", dtd + "<A><¦"), ["/A", "B"])
        hover = self.client.about("hover", "a.sgml", "<!ELEMENT B")["contents"]["value"]
        self.assertRegex(hover, r"B - O EMPTY>\n.*\n  ALT CDATA #IMPLIED -- in words -->\n```\n\nthe b\n\nDeclared")

    def test_hover(self):
        self.client.open("base.dtd")
        hover = lambda before: self.client.about("hover", "base.dtd", before)["contents"]["value"]
        self.assertIn("(#PCDATA | em | ref | term)*", hover("<!ELEMENT p"))
        self.assertIn('state (draft | final) "draft"', hover("intro?, chap"))
        self.assertIn(r"A whole \*book\*.", hover("<!ELEMENT bo"))
        self.assertRegex(hover("ref %loc"), r'(?s)"\| term".*my.dtd, line 1 binds.*base.dtd, line 1')

    def test_definitions_and_references(self):
        for name in ("parts/one.xml", "base.dtd"):
            self.client.open(name)
        places = lambda *asked, **more: sorted(map(self.text_at, self.client.about(*asked, **more)))
        uses = {"context": {"includeDeclaration": False}}
        self.assertEqual(places("definition", "parts/one.xml", "<re"), [("base.dtd", "ref")])
        self.assertEqual(places("definition", "parts/one.xml", 'to="la'), [("book.xml", "last")])
        self.assertEqual(places("definition", "base.dtd", "ref %loc"), [("my.dtd", "local")])
        self.assertEqual(places("references", "base.dtd", "<!ELEMENT em", **uses), [("base.dtd", "em"), ("terms.mod", "em")])
        self.assertEqual(places("references", "base.dtd", "% inl", **uses), [("base.dtd", "inline")])
        self.assertIn(("book.xml", "chapter"), places("references", "parts/one.xml", "<chap", **uses))

    def test_outline(self):
        self.client.open("a.dtd", '<!-- <!ELEMENT no ANY> --><!ENTITY % p "x"><!ELEMENT (a|b) - - (c)><!ATTLIST a c ID #IMPLIED>')
        symbols = self.client.ask("textDocument/documentSymbol", {"textDocument": {"uri": self.client.uri("a.dtd")}})
        self.assertEqual([s["name"] for s in symbols], ["%p", "a", "b", "a"])


CHAPTER = """<chapter id="first" state="final">
  <title>Oats &amp; rye</title>
  <p>See <ref to="last"/>, and <em>wait</em>.</p>
  <!-- A remark
       of two lines. -->
  <p>Ask &firm;.</p>
</chapter>"""


class Writing(ServerTest):
    def setUp(self):
        super().setUp()
        self.client.close()
        self.client = Client(PROGRAM, self.folder, snippets=True)

    def whole(self, method, name, **more):
        return self.client.ask(f"textDocument/{method}", {"textDocument": {"uri": self.client.uri(name)}, **more})

    def item(self, name, text, label):
        self.client.open(name, text.replace("¦", ""))
        return next(item for item in self.client.about("completion", name, text[: text.index("¦")]) if item["label"] == label)

    def changed(self, edit):
        names = {self.client.uri(name): name for name in FILES}
        return {names[uri]: edited(self.client.texts.get(names[uri]) or FILES[names[uri]], edits) for uri, edits in edit["changes"].items()}

    def test_no_error_stands_outside_the_element_being_typed(self):
        lines = CHAPTER.split("\n")
        # Each new part is typed key by key, among those that are there.
        for index, typed in ((2, lines[2]), (5, lines[5]), (6, '  <p>Last <term>word</term> <![CDATA[a < b]]></p>')):
            for count in range(len(typed) + 1):
                self.client.open("parts/one.xml", "\n".join([*lines[:index], typed[:count], *lines[index:]]))
                found = {diagnostic["range"]["start"]["line"] for diagnostic in self.client.diagnostics("parts/one.xml")}
                self.assertLessEqual(found, {index}, typed[:count])

    def test_a_chapter_typed_from_its_start_upsets_no_other_file(self):
        self.client.open("book.xml")
        for count in range(len("<chapter"), len(CHAPTER) + 1):
            self.client.open("parts/one.xml", CHAPTER[:count])
            found = self.client.diagnostics("parts/one.xml")
            self.assertEqual(self.reported("book.xml"), [], CHAPTER[:count])
            # A line that is finished stays clear, unless its element is still open.
            self.assertLessEqual({diagnostic["range"]["start"]["line"] for diagnostic in found}, {0, CHAPTER[:count].rstrip().count("\n")} | ({3} if "-->" not in CHAPTER[:count] else set()), CHAPTER[:count])
        self.assertEqual(found, [])

    def test_an_element_comes_whole(self):
        start = '<!DOCTYPE book SYSTEM "my.dtd"><book><title/>'
        for text, label, snippet in [
            (start + "<¦</book>", "chapter", 'chapter id="$1">\n\t<title>$2</title>\n</chapter>'),
            (start + "<intro><p><r¦</p></intro></book>", "ref", 'ref to="$1"/>'),
            (start + "<in¦tr></intr></book>", "intro", "intro"),
            (start + "<chapter ¦>", "id", 'id="$1"'),
        ]:
            self.assertEqual(self.item("new.xml", text, label)["textEdit"]["newText"], snippet)

    def test_ids_come_from_the_whole_book_with_their_titles(self):
        self.write("book.xml", FILES["book.xml"].replace('"last"><title/>', '"last"><title>The end</title>'))
        self.assertEqual(self.item("parts/one.xml", '<chapter id="x"><title/><p><em>open</p><p><ref to="¦', "last")["detail"], "chapter: The end")
        self.client.open("parts/one.xml")
        self.assertIn("**The end**", self.client.about("hover", "parts/one.xml", 'to="la')["contents"]["value"])

    def test_a_layer_is_offered_what_it_can_override(self):
        item = self.item("my.dtd", "<!ENTITY % inl¦\n" + FILES["my.dtd"], "inline")
        self.assertEqual(item["textEdit"]["newText"], 'inline "${1:em | ref | term}">')

    def test_the_structure_of_a_broken_file(self):
        name = "parts/one.xml"
        self.client.open(name, CHAPTER.replace("wait</em>", "wait"))
        self.assertEqual([symbol["name"] for symbol in self.whole("documentSymbol", name)], ["Oats &amp; rye"])
        self.assertEqual([(fold["startLine"], fold["endLine"]) for fold in self.whole("foldingRange", name)], [(0, 5), (3, 4)])
        text_of = lambda span: self.text_at({"uri": self.client.uri(name), "range": span})[1]
        both = self.client.about("linkedEditingRange", name, "</tit")["ranges"]
        self.assertEqual([(text_of(span), span["start"]["character"]) for span in both], [("title", 3), ("title", 25)])
        self.assertIsNone(self.client.about("linkedEditingRange", name, "and <e"))
        (inner,) = self.whole("selectionRange", name, positions=[{"line": 5, "character": 6}])
        self.assertEqual([text_of(inner["range"]), text_of(inner["parent"]["range"])], ["Ask &firm;.", "<p>Ask &firm;.</p>"])

    def test_renaming(self):
        for name in ("parts/one.xml", "base.dtd"):
            self.client.open(name)
        for name, before, old, files in [("parts/one.xml", 'to="la', "last", {"book.xml", "parts/one.xml"}),
                                         ("base.dtd", "% loc", "local", {"base.dtd", "my.dtd"}),
                                         ("base.dtd", "<!ELEMENT em", "em", {"base.dtd", "terms.mod"}),
                                         ("parts/one.xml", "<chap", "chapter", {"base.dtd", "book.xml", "parts/one.xml"})]:
            result = self.changed(self.client.about("rename", name, before, newName="fresh"))
            self.assertEqual(result, {file: re.sub(rf"\b{old}\b", "fresh", FILES[file]) for file in files})
        for taken in ("first", "not a name"):
            with self.assertRaisesRegex(AssertionError, "already in use|not a name"):
                self.client.about("rename", "parts/one.xml", 'to="la', newName=taken)

    def test_identifiers_lead_to_their_files(self):
        self.client.open("book.xml", FILES["book.xml"].replace("<title/>&one;", '<title href="terms.mod#x"/>'))
        for before, file in (('SYSTEM "my', "my.dtd"), ('"parts/o', "parts/one.xml"), ('href="te', "terms.mod")):
            self.assertEqual([place["uri"] for place in self.client.about("definition", "book.xml", before)], [self.client.uri(file)])

    def test_actions(self):
        name = "parts/one.xml"
        span = lambda line, first, last: {"start": {"line": line, "character": first}, "end": {"line": line, "character": last}}
        self.client.open(name, CHAPTER.replace("&amp;", "&").replace("final", "Final").replace("last", "lost"))
        (action,) = self.whole("codeAction", name, range=span(0, 0, 0), context={"diagnostics": [], "only": ["source.fixAll"]})
        self.assertEqual(self.changed(action["edit"])[name], CHAPTER.replace("last", "lost"))
        self.client.open(name, CHAPTER)
        actions = self.whole("codeAction", name, range=span(5, 5, 8), context={"diagnostics": []})
        self.assertEqual([action["title"] for action in actions], ["Surround with <em>", "Surround with <term>"])
        self.assertEqual(self.changed(actions[0]["edit"])[name], CHAPTER.replace("Ask", "<em>Ask</em>"))
        for unpaired in (span(5, 3, 8), span(5, 5, 20)):
            self.assertEqual(self.whole("codeAction", name, range=unpaired, context={"diagnostics": []}), [])


class Renaming(ServerTest):
    """In these files § is the name that is renamed, and ¤ is a word that is only spelt like it."""

    def rename(self, files, new="fresh", opened=1):
        """At the first § of the first file. Returns the files as they are then."""
        texts = {name: re.sub("[§¤]", "old", text) for name, text in files.items()}
        for name, text in texts.items():
            self.write(name, text)
        self.client.tell("workspace/didChangeWatchedFiles", {"changes": []})
        for name in list(files)[:opened]:
            self.client.open(name)
        name, text = next(iter(files.items()))
        changes = self.client.about("rename", name, text.partition("§")[0].replace("¤", "old") + "o", newName=new)["changes"]
        return {name: edited(text, changes.get(self.client.uri(name), [])) for name, text in texts.items()}

    def assert_renamed(self, files, **how):
        self.assertEqual(self.rename(files, **how), {name: text.replace("§", "fresh").replace("¤", "old") for name, text in files.items()})

    def test_an_element_is_renamed_wherever_it_is_markup(self):
        self.assert_renamed({
            "a.xml": '<!DOCTYPE § SYSTEM "a.dtd" [<!ENTITY in "<§>¤</§>"><!ENTITY spare "<§/>">]>\n'
                     '<§ k="¤">&in;<!-- <¤> --><![CDATA[<¤>]]><?pi <¤>?></§>',
            "a.dtd": '<!ENTITY % name "§"><!ENTITY % word "¤"><!ELEMENT %name; (#PCDATA | §)*><!ATTLIST § k (%word; | new) "¤">'
                     "<![IGNORE[<!ELEMENT b (§)>]]>"})

    def test_an_id_is_renamed_in_defaults_entities_and_pointers(self):
        self.assert_renamed({
            "a.xml": '<!DOCTYPE a SYSTEM "a.dtd" >\n<a><a id="§" n="¤"><a/></a>&see;'
                     '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="code.xml" parse="text"/>'
                     '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" xpointer="element(§/1)"/></a>',
            "a.dtd": '<!ELEMENT a (#PCDATA | a)*><!ATTLIST a id ID #IMPLIED to IDREFS "§" n CDATA "¤"><!ENTITY see "<a to=\'§\'/>">',
            "code.xml": '<a id="¤"/>'})

    def test_an_entity_is_renamed_in_values_and_in_other_entities(self):
        self.assert_renamed({"a.xml": '<!DOCTYPE a [<!ENTITY § "x"><!ENTITY both "&§; ¤"><!ELEMENT a (#PCDATA)><!ATTLIST a n CDATA "&§;">]>'
                                      '<a n="&§;">&both;&§;<![CDATA[&¤;]]></a>'})
        self.assert_renamed({"b.xml": '<!DOCTYPE a [<!NOTATION png SYSTEM "png"><!ENTITY § SYSTEM "¤.png" NDATA png><!ELEMENT a EMPTY>'
                                      '<!ATTLIST a src ENTITY #IMPLIED alt CDATA #IMPLIED>]><a src="§" alt="¤"/>'})

    def test_sgml_has_its_own_markup(self):
        self.assert_renamed({"a.sgml": "<!DOCTYPE a [<!ELEMENT § - O (#PCDATA)><!ELEMENT a - - (§ | code)+><!ELEMENT code - - CDATA>"
                                       '<!ENTITY go "<§>"><!SHORTREF keys "|" go><!USEMAP keys (a | §)>]>\n'
                                       "<a><§>one|two</§><code><¤></code></a>"})

    def test_other_open_documents_follow_their_dtd(self):
        document = '<!DOCTYPE a SYSTEM "a.dtd"><a><§/></a>'
        self.assert_renamed({"a.xml": document, "b.xml": document, "closed.xml": document.replace("§", "¤"),
                             "a.dtd": "<!ELEMENT a (§)><!ELEMENT § EMPTY>"}, opened=2)

    def test_a_dtd_that_is_supplied_is_not_edited(self):
        files = {"a.xml": '<!DOCTYPE a PUBLIC "-//A//EN" "a.dtd"><a><§/></a>', "lib/a.dtd": "<!ELEMENT a (§)><!ELEMENT § EMPTY>",
                 "lib/catalog": 'PUBLIC "-//A//EN" "a.dtd"'}
        for setting in ('paths = ["lib"]', 'catalogs = ["lib/catalog"]'):
            with self.subTest(setting), self.assertRaisesRegex(AssertionError, "a.dtd, which a catalog or --path supplies"):
                self.rename({**files, "dtdcheck.toml": setting})

    def test_a_dtd_outside_the_project_is_not_edited(self):
        dtd = "<!ELEMENT a (§)><!ELEMENT § EMPTY>"
        other = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (other / "a.dtd").write_text(dtd.replace("§", "old"))
        with self.assertRaisesRegex(AssertionError, "a.dtd, which is outside the project's folder"):
            self.rename({"a.xml": f'<!DOCTYPE a SYSTEM "../{other.name}/a.dtd"><a><§/></a>'})
        renamed = self.rename({"docs/a.xml": '<!DOCTYPE a SYSTEM "../lib/a.dtd"><a><§/></a>', "lib/a.dtd": dtd})
        self.assertEqual(renamed["lib/a.dtd"], dtd.replace("§", "fresh"))

    def test_what_would_add_an_error_is_refused(self):
        # Here the entity's word is also an attribute's value.
        files = {"a.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a k="¤"><§/></a>',
                 "a.dtd": '<!ENTITY % name "§"><!ELEMENT a (%name;)><!ELEMENT § EMPTY><!ATTLIST a k (%name;) #IMPLIED>'}
        with self.assertRaisesRegex(AssertionError, "would cause an error in a.xml, line 1"):
            self.rename(files)
        with self.assertRaisesRegex(AssertionError, "XML itself defines &lt;"):
            self.rename({"b.xml": '<!DOCTYPE a [<!ENTITY § "x"><!ELEMENT a ANY>]><a>&§;</a>'}, new="lt")
        with self.assertRaisesRegex(AssertionError, "not all of its uses can be found"):
            self.rename({"c.xml": '<!DOCTYPE a [<!ELEMENT § ANY><!ELEMENT a ANY><!ENTITY part SYSTEM "gone.xml">]><a>&part;</a>'})


class Protocol(ServerTest):
    @unittest.skipUnless("DTDCHECK_UNDER_WINE" in os.environ, "only Windows has shares")
    def test_a_file_on_a_share_is_served(self):
        shutil.copytree(self.folder, Path(os.environ["WINEPREFIX"], "dosdevices/unc/editor/books"))
        self.client.uri = lambda name: f"file://editor/books/{name}"
        self.client.open("book.xml", FILES["book.xml"].replace("<title/>&one;", "<title/><p/>&one;"))
        self.assertEqual([found["code"] for found in self.client.diagnostics("book.xml")], ["unexpected-element"])
        self.assertEqual([place["uri"] for place in self.client.about("definition", "book.xml", "<chapt")], ["file://editor/books/base.dtd"])

    def test_bad_messages_get_errors(self):
        frame = Client.frame
        for message, code in [
            (frame(b"{"), -32700),
            (frame(b"[" * 100000), -32700),
            (frame(b'"\xff"'), -32700),
            (b"Content-Length: many\r\n\r\n", -32700),
            (frame(b"[]"), -32600),
            (frame({"id": 1}), -32600),
            (frame({"id": 1, "method": "nothing"}), -32601),
            (frame({"id": 1, "method": "textDocument/hover", "params": 7}), -32602),
            (frame({"id": 1, "method": "shutdown"}) + frame({"method": "$/cancelRequest", "params": {"id": 1}}), -32800),
        ]:
            self.client.write(message)
            self.assertEqual(self.client.reply()["error"]["code"], code, message[:80])
        self.client.tell("textDocument/didChange", {"textDocument": 3})

    def test_a_search_for_fixes_gives_way_to_an_edit(self):
        self.client.open("my.dtd", FILES["my.dtd"].replace("term", "term | em", 1))
        (diagnostic,) = self.client.diagnostics("my.dtd")
        document = {"uri": self.client.uri("my.dtd"), "version": 2}
        again = {"method": "textDocument/didChange", "params": {"textDocument": document, "contentChanges": []}}
        asked = {"id": 1, "method": "textDocument/codeAction", "params": {"textDocument": document, "range": diagnostic["range"]}}
        self.client.write(b"".join(map(Client.frame, (again, asked, again))))
        self.assertEqual(self.client.reply()["error"]["code"], -32801)
        self.client.versions["my.dtd"] = 2
        self.fix("my.dtd")

    def test_initialize_and_shutdown_must_come(self):
        early = Client(PROGRAM, self.folder, initializes=False)
        early.write(Client.frame({"id": 1, "method": "shutdown"}))
        self.assertEqual(early.reply()["error"]["code"], -32002)
        early.process.communicate(timeout=60)
        self.assertEqual(early.process.returncode, 1)

    def test_any_text_can_be_asked_about_anywhere(self):
        rng = random.Random(1)
        for name in ("base.dtd", "book.xml", "parts/one.xml") * 25:
            text = FILES[name]
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(["", "<", '"', "%", "&", "--", "<!", "é😀", "="]) + text[at + rng.choice([0, 3, 999]) :]
            self.client.open(name, text)
            for method in ("completion", "hover", "definition", "references", "linkedEditingRange", "prepareRename", "foldingRange", "documentSymbol"):
                self.client.about(method, name, text[: at + rng.randrange(3)])
            self.client.diagnostics(name)


@unittest.skipUnless("DTDCHECK_WEIGHS_MEMORY" in os.environ, "only a release build for Linux shows its own use")
class Memory(ServerTest):
    def test_stays_flat_over_ten_thousand_edits(self):
        status = Path(f"/proc/{self.client.process.pid}/status")
        self.client.open(DOCUMENT)
        kilobytes, word = [], "&firm;"
        for edit in range(10000):
            old, word = word, f"<e{edit}/>" if edit % 2 else f"&e{edit};"
            self.client.replace(DOCUMENT, old, word)
            self.assertEqual(len(self.client.diagnostics(DOCUMENT)), 1)
            if edit in (500, 9999):
                kilobytes.append(int(re.search(r"VmRSS:\s*(\d+)", status.read_text())[1]))
        self.assertLess(kilobytes[1], kilobytes[0] + 2500)  # The heap grows by pages of 2 MB.


unittest.main()
