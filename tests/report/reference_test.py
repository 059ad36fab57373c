"""reference_test.py DTDCHECK: a DTD's reference pages, in headless Chromium."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

PROGRAM = sys.argv.pop(1)
DTD = """<!ENTITY % inline "em | Zebra | é">
<!ENTITY % evil "</pre><script>window.hacked = 1</script>">
<!-- ======== -->
<!-- The root. </p></noscript><img src=x onerror="window.hacked = 1"> -->
<!ELEMENT memo (title, para+)>
<!ATTLIST memo state (draft | sent) "draft" by CDATA "&lt;script>">
<!ELEMENT para (#PCDATA | %inline;)*>
<!ELEMENT title (em?, em)>
<!ELEMENT em (#PCDATA)> <!-- Not about the zebra. -->
<!ELEMENT Zebra (#PCDATA | %inline; | a-very-long-name-that-is-never-declared-and-is-wider-than-a-phone)*>
<!-- An accent (see https://example.org/a?b="c"), or http://example.org/x_(y). Not javascript:alert(1) or file:///etc. -->
<!ELEMENT é EMPTY>
<!ATTLIST é by NMTOKEN #REQUIRED>
<!ENTITY copy "&#169;"> <!-- The sign of ownership. -->
<!ELEMENT m:math (m:i+)> <!ELEMENT m:i (#PCDATA)>
"""
# An element with a long comment, and many parents, children and attributes.
NAMES = [f"name-number-{i}" for i in range(120)]
CROWDED = "".join(f"<!ELEMENT {name} (busy?)>\n" for name in NAMES) + f"""
<!-- {"It is used in very many places. " * 60} -->
<!ELEMENT busy (name-number-0, ({"|".join(NAMES[1:])})*)>
<!ATTLIST busy {" ".join(f"{name} CDATA #IMPLIED" for name in NAMES)} zone CDATA #REQUIRED>
"""


class Reference(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.folder = folder
        modular = '<!ENTITY % a SYSTEM "a.mod"> %a; <!ELEMENT top (low)>'
        (folder / "a.mod").write_text("<!ELEMENT low EMPTY>")
        for name, text in {"memo": DTD, "crowded": CROWDED, "modular": modular}.items():
            (folder / f"{name}.dtd").write_text(text)
            (folder / f"{name}.html").write_bytes(subprocess.check_output([PROGRAM, "explain", "--format", "html", folder / f"{name}.dtd"]))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        quiet = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
        for flag in quiet.split() + ["disable-dev-shm-usage"] + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(f"--{flag}")
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def test_lines_are_counted_as_in_a_report(self):
        (self.folder / "mixed.dtd").write_bytes(b"<!ELEMENT a (b)>\r\r\n\n<!ELEMENT b (a?, a)>")
        run = lambda *words: subprocess.run([PROGRAM, *words, "mixed.dtd"], cwd=self.folder, capture_output=True, text=True).stdout
        self.assertIn("mixed.dtd:4:", run("lint", "--format", "short"))
        self.assertIn("mixed.dtd, line 4", run("explain", "--format", "html"))

    def visit(self, fragment="", width=1200, dtd="memo"):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.get("about:blank")
        self.browser.get((self.folder / f"{dtd}.html").as_uri() + fragment)

    def shown(self, selector):
        return [e for e in self.browser.find_elements(By.CSS_SELECTOR, selector) if self.browser.execute_script("return arguments[0].checkVisibility()", e)]

    def texts(self, selector):
        return [e.text for e in self.shown(selector)]

    def search(self, query):
        self.type("/", query)
        return [text.split("\n")[0] for text in self.texts("#results a")]

    def heading(self):
        (heading,) = self.shown("section h2")
        return heading.text

    def type(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).pause(0.1).perform()

    def test_the_index_folds_by_prefix_or_else_by_module(self):
        self.visit()
        self.assertEqual(self.texts("#index summary"), ["Attributes 2", "General entities 1", "Parameter entities 2", "Elements 8", "m: 2"])
        self.assertEqual(self.texts("#index a"), ["em", "memo", "para", "title", "Zebra", "é"])
        self.type("/", *[Keys.DOWN] * 5, Keys.ENTER, Keys.DOWN, Keys.DOWN, Keys.ENTER)
        self.assertEqual(self.heading(), "<m:math>")
        self.visit(dtd="modular")
        self.assertEqual(self.texts("#index details details summary"), ["a.mod 1", "modular.dtd 1"])

    def test_the_search_finds_names_attributes_and_comments_by_keyboard(self):
        self.visit()
        self.assertEqual(self.search("EM"), ["<em>", "<memo>"])
        self.type(Keys.DOWN, Keys.DOWN, Keys.ENTER)
        self.assertEqual(self.heading(), "<memo>")
        self.type(Keys.TAB, Keys.ENTER)
        self.assertEqual(self.heading(), "<title>")
        for query, found in {"%inl": "%inline;", "stat": "@state", "@by": "@by", "sign owner": "&copy;", "accent": "<é>"}.items():
            self.assertEqual(self.search(query), [found])
            self.type(Keys.ENTER)
            self.assertEqual(self.heading(), found)

    def test_the_first_screen_answers_and_names_each_child_once(self):
        for width in (1200, 360):
            self.visit("#e-busy", width, "crowded")
            self.assertEqual(self.texts("dt"), ["Parents", "Required attributes", "Content"])
            self.assertEqual(self.texts("dd")[1], "@zone")
            self.assertLess(self.browser.execute_script("return document.querySelector(':target .model').getBoundingClientRect().bottom"), 800)
        self.shown(".model summary")[0].click()
        self.assertEqual(self.texts(".model a"), NAMES)
        self.visit("#e-para")
        self.assertEqual(self.texts("section a[href='#e-Zebra']"), ["Zebra"])

    def test_attributes_and_entities_have_pages_and_elements_examples(self):
        self.visit("#a-by")
        self.assertEqual(self.texts("tbody tr"), ['memo\nCDATA "<script>"', "é\nNMTOKEN #REQUIRED"])
        self.visit("#g-copy")
        self.assertEqual(self.texts("section p")[:2], ["The sign of ownership.", "© U+00A9"])
        self.visit("#e-memo")
        self.assertEqual(self.texts(".example pre"), ["<memo>\n  <title>\n    <em>text</em>\n  </title>\n  <para>text</para>\n</memo>"])

    def test_names_are_linked_in_diagrams_too(self):
        self.visit("#e-memo")
        self.shown("dd summary")[0].click()
        self.shown("svg a")[-1].click()
        self.assertEqual(self.heading(), "<para>")
        self.visit("#p-inline")
        self.assertEqual(self.texts("section .names a"), ["para", "Zebra"])
        self.browser.execute_script("dispatchEvent(new Event('beforeprint'))")
        dead = "return [...document.querySelectorAll(`[href^='#']`)].map(a => a.getAttribute('href').slice(1)).filter(id => !document.getElementById(id))"
        self.assertEqual(self.browser.execute_script(dead), [])

    def test_comments_and_attributes_stay_text(self):
        self.visit("#e-memo")
        self.assertEqual(self.shown("section p")[0].text, 'The root. </p></noscript><img src=x onerror="window.hacked = 1">')
        self.assertEqual(self.texts("tbody tr"), ['@by CDATA "<script>"', '@state (draft | sent) "draft"'])
        self.search("root")
        self.browser.execute_script("dispatchEvent(new Event('beforeprint'))")
        self.assertEqual(self.browser.execute_script("return [window.hacked, document.scripts.length, document.images.length]"), [None, 1, 0])
        self.visit("#e-Zebra")
        self.assertNotIn("Not about", self.shown("section")[0].text)
        self.visit("#e-é")
        self.assertEqual([a.get_attribute("href") for a in self.shown(".about a")], ["https://example.org/a?b=", "http://example.org/x_(y)"])

    def test_it_needs_no_script(self):
        self.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.setScriptExecutionDisabled", {"value": False})
        self.visit("#e-para")
        self.assertIn("Text and these elements", self.browser.find_element(By.ID, "e-para").text)

    def test_it_fits_a_phone_and_goes_dark(self):
        self.visit("#e-Zebra", width=360)
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
        for scheme, colour in (("dark", "rgb(21, 25, 30)"), ("light", "rgb(255, 255, 255)")):
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
            self.assertEqual(self.browser.execute_script("return getComputedStyle(document.body).backgroundColor"), colour)


unittest.main()
