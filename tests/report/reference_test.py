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
<!-- The root. </p><img src=x onerror="window.hacked = 1"> -->
<!ELEMENT memo (title, para+)>
<!ATTLIST memo state (draft | sent) "draft" by CDATA "&lt;script>">
<!ELEMENT para (#PCDATA | %inline;)*>
<!ELEMENT title (em?, em)>
<!ELEMENT em (#PCDATA)> <!-- Not about the zebra. -->
<!ELEMENT Zebra (#PCDATA | %inline; | a-very-long-name-that-is-never-declared-and-is-wider-than-a-phone)*>
<!ELEMENT é EMPTY>
"""


class Reference(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (folder / "memo.dtd").write_text(DTD)
        cls.page = folder / "memo.html"
        cls.page.write_bytes(subprocess.check_output([PROGRAM, "explain", "--format", "html", folder / "memo.dtd"]))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        quiet = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
        for flag in quiet.split() + ["disable-dev-shm-usage"] + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(f"--{flag}")
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def visit(self, fragment="", width=1200):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.get("about:blank")
        self.browser.get(self.page.as_uri() + fragment)

    def shown(self, selector):
        return [e for e in self.browser.find_elements(By.CSS_SELECTOR, selector) if e.is_displayed()]

    def heading(self):
        (heading,) = self.shown("section h2")
        return heading.text

    def type(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def test_the_index_is_sorted_and_searched_by_keyboard(self):
        self.visit()
        self.assertEqual([a.text for a in self.shown("#index a")], ["em", "memo", "para", "title", "Zebra", "é", "%evil;", "%inline;"])
        self.type("/", "EM")
        self.assertEqual([a.text for a in self.shown("#index a")], ["em", "memo"])
        self.type(Keys.DOWN, Keys.DOWN, Keys.ENTER)
        self.assertEqual(self.heading(), "<memo>")
        self.type(Keys.TAB, Keys.ENTER)
        self.assertEqual(self.heading(), "<title>")
        self.type("/", "%inl", Keys.ENTER)
        self.assertEqual(self.heading(), "%inline;")

    def test_names_are_linked_in_diagrams_too(self):
        self.visit("#e-para")
        self.shown("svg a")[-1].click()
        self.assertEqual(self.heading(), "<é>")
        self.assertEqual([a.text for a in self.shown(".names a")], ["para", "Zebra"])
        self.visit("#p-inline")
        self.assertEqual([a.text for a in self.shown(".names a")], ["para", "Zebra"])
        dead = "return [...document.querySelectorAll('[href]')].map(a => a.getAttribute('href').slice(1)).filter(id => id && !document.getElementById(id))"
        self.assertEqual(self.browser.execute_script(dead), [])

    def test_comments_and_attributes_stay_text(self):
        self.visit("#e-memo")
        self.assertEqual(self.shown("section p")[0].text, 'The root. </p><img src=x onerror="window.hacked = 1">')
        self.assertEqual([row.text for row in self.shown("tbody tr")], ['by CDATA "<script>"', 'state (draft | sent) "draft"'])
        self.assertEqual(self.browser.execute_script("return [window.hacked, document.scripts.length, document.images.length]"), [None, 1, 0])
        self.visit("#e-Zebra")
        self.assertNotIn("Not about", self.shown("section")[0].text)

    def test_it_fits_a_phone_and_goes_dark(self):
        self.visit("#e-Zebra", width=360)
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
        for scheme, colour in (("dark", "rgb(21, 25, 30)"), ("light", "rgb(255, 255, 255)")):
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
            self.assertEqual(self.browser.execute_script("return getComputedStyle(document.body).backgroundColor"), colour)


unittest.main()
