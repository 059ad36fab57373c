"""download_test.py DTDCHECK: `init --download`, against servers that the tests start on loopback."""

import gzip
import hashlib
import http.server
import shutil
import signal
import ssl
import subprocess
import threading
import unittest
from xml.etree import ElementTree

from repository import DTD, PROGRAM, InRepository, memo, of_version, version

ALLOW = ("--download", "--allow-host", "127.0.0.1")


def reads(identifier, name="m"):
    return f'<!ENTITY % {name} SYSTEM "{identifier}">%{name};'


def answer(status, body=b"", **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(body)

    return send


class Site(http.server.ThreadingHTTPServer):
    """`pages` has a text for each path, or a function that answers, or a list of those to take in turn."""

    def __init__(self, tls=None):
        site = self

        class Handler(http.server.BaseHTTPRequestHandler):
            def log_message(self, *_):
                pass

            def do_GET(self):
                site.requests.append(self.path)
                page = site.pages.get(self.path, site.otherwise)
                page = page.pop(0) if isinstance(page, list) else page
                (answer(200, page.encode()) if isinstance(page, str) else page)(self)

        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.pages, self.requests, self.otherwise = {}, [], answer(404)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def handle_error(self, *_):
        pass  # The client may hang up.


class Downloading(InRepository):
    def setUp(self):
        super().setUp()
        self.site = self.serve()
        self.put("a.xml", memo(f'SYSTEM "{self.site.url}/v1/memo.dtd"'))

    def serve(self, tls=None):
        site = Site(tls)
        self.addCleanup(site.server_close)
        self.addCleanup(site.shutdown)
        return site

    def stored(self):
        return sorted(path.name for path in (self.folder / ".dtdcheck/web").rglob("*") if path.is_file())

    def assert_downloads(self):
        said = self.init(0, *ALLOW)
        self.assertEqual(set(self.verdicts().values()), {"valid"})
        return said

    def assert_fails(self, *words, options=ALLOW):
        said = self.run_program(1, "init", *options)
        for word in words:
            self.assertIn(word, said)
        self.assertFalse((self.folder / ".dtdcheck").exists())
        self.assertEqual(self.verdicts(), {"a.xml": "unchecked"})

    def test_the_catalog_records_each_files_address_and_hash(self):
        other = self.serve()
        self.site.pages = {"/v1/memo.dtd": reads("sub%20folder/m.mod"),
                           "/v1/sub%20folder/m.mod": reads(f"{other.url}/get?name=n&v=1", "n")}
        other.pages = {"/get?name=n&v=1": DTD + "\r\n"}
        self.assert_downloads()
        self.assertEqual(len(self.site.requests + other.requests), 3)
        store = self.folder / ".dtdcheck"
        records = {file.get("address"): (file.get("sha256"), file.get("path"))
                   for file in ElementTree.parse(store / "catalog.xml").iter("{urn:dtdcheck:1}file")}
        for site in self.site, other:
            for path, text in site.pages.items():
                digest, uri = records.pop(site.url + path)
                self.assertEqual(digest, hashlib.sha256(text.encode()).hexdigest())
                self.assertEqual((store / uri.replace("%20", " ")).read_bytes(), text.encode())
        self.assertEqual(records, {})
        self.assertEqual((store / ".gitattributes").read_text(), "* -text\n")

    def test_a_module_that_is_redirected_has_its_own_modules_beside_its_new_place(self):
        self.site.pages = {"/v1/memo.dtd": reads("m.mod"), "/v1/m.mod": answer(302, Location="/new/m.mod"),
                           "/new/m.mod": reads("n.mod", "n"), "/new/n.mod": DTD}
        self.assert_downloads()

    def test_a_module_that_only_an_entity_names_is_fetched(self):
        self.site.pages = {"/v1/memo.dtd": "<!ENTITY % id 'SYSTEM \"m.mod\"'><!ENTITY % m %id;>%m;", "/v1/m.mod": DTD}
        self.assert_downloads()

    def test_a_module_that_was_missing_or_is_deleted_is_fetched_when_it_is_needed(self):
        self.site.pages = {"/v1/memo.dtd": f'{DTD}<!ENTITY % on "IGNORE"><![%on;[{reads("m.mod")}]]>',
                           "/v1/m.mod": "<html><body>Not found</body></html>"}
        self.assert_downloads()
        self.assertEqual(self.stored(), ["memo.dtd"])
        self.site.pages["/v1/m.mod"] = "<!ATTLIST memo v CDATA #IMPLIED>"
        self.put("b.xml", memo(f'SYSTEM "{self.site.url}/v1/memo.dtd" [<!ENTITY % on "INCLUDE">]', of_version(1)))
        self.assertIn("/v1/m.mod", self.init(1))
        self.assert_downloads()
        for name in "m.mod", "memo.dtd":
            path = next(self.folder.rglob(name))
            path.write_text(path.read_text() + " ")
            self.assertRegex(self.init(0), "changed since.*" + name)
            path.unlink()
            self.assertNotIn("changed", self.assert_downloads().replace("to change", ""))

    def test_dtds_share_modules_and_one_that_fails_does_not_stop_another(self):
        self.site.pages = {"/v1/memo.dtd": reads("../m.mod"), "/v2/memo.dtd": reads("../m.mod"), "/m.mod": DTD,
                           "/v3/memo.dtd": reads("../m.mod") + reads("gone.mod", "n")}
        for number in 2, 3:
            self.put(f"{number}.xml", memo(f'SYSTEM "{self.site.url}/v{number}/memo.dtd"'))
        self.run_program(1, "init", *ALLOW)
        self.assertEqual(self.verdicts(), {"a.xml": "valid", "2.xml": "valid", "3.xml": "unchecked"})
        self.assertEqual(self.site.requests.count("/m.mod"), 1)
        self.assertEqual(self.stored(), ["m.mod", "memo.dtd", "memo.dtd"])

    def test_it_settles_copies_that_differ_or_lack_a_module(self):
        self.site.pages = {"/v1/memo.dtd": DTD}
        self.put("dtdcheck.toml", 'exclude = ["*.dtd"]')
        for copies in [version(1), version(2)], [reads("gone.mod")] * 2:
            for folder, text in zip("xy", copies):
                self.put(f"{folder}/memo.dtd", text)
            shutil.rmtree(self.folder / ".dtdcheck", ignore_errors=True)
            self.assertIn("x/memo.dtd", self.init(1))
            self.assert_downloads()

    def test_a_well_known_identifier_goes_to_its_publisher_through_the_proxy(self):
        self.environment["http_proxy"] = self.site.url
        self.site.pages = {"http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd": '<!ENTITY % m PUBLIC "M" "m.mod">%m;',
                           "http://www.oasis-open.org/docbook/xml/4.5/m.mod": DTD}
        self.put("a.xml", memo('PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "../dtd/docbookx.dtd"'))
        self.put("layer.dtd", '<!ENTITY % m PUBLIC "M" "base/m.mod">%m;')
        self.init(0, "--download", "--allow-host", "www.oasis-open.org")
        self.assertEqual(self.site.requests, list(self.site.pages))
        self.put("b.xml", memo('PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "docbookx.dtd"'))
        self.put("c.xml", memo('SYSTEM "layer.dtd"'))
        self.run_program(0, "validate", ".")

    def test_passing_trouble_is_retried_and_other_trouble_is_not(self):
        self.site.pages = {"/v1/memo.dtd": [answer(503), answer(200, b"<!-- cut", Content_Length=99), reads("m.mod")],
                           "/v1/m.mod": [answer(403), DTD]}
        self.assert_fails("/v1/m.mod", "403")
        self.assertEqual(self.site.requests, ["/v1/memo.dtd"] * 3 + ["/v1/m.mod"])

    def test_what_is_no_dtd_is_not_kept(self):
        for page in ("", "Not found", '{"error": 1}', "<?xml version='1.0'?><Error/>", "<!-- x --><!doctype html><p>",
                     "<!ELEMENT memo (", answer(206, DTD.encode()), answer(200, gzip.compress(DTD.encode()))):
            self.site.pages = {"/v1/memo.dtd": page}
            self.assert_fails("cannot download")
            if page:
                self.site.pages = {"/v1/memo.dtd": DTD + reads("m.mod"), "/v1/m.mod": page}
                self.assert_fails("cannot download")

    def test_redirects_size_and_the_number_of_files_are_limited(self):
        def endless(handler):
            handler.send_response(200)
            handler.end_headers()
            while True:
                handler.wfile.write(b" " * 100_000)

        self.site.otherwise = lambda handler: answer(301, Location=handler.path + "x")(handler)
        self.assert_fails("more than 10 times")
        self.site.otherwise = endless
        self.assert_fails("larger than 20 MB")
        self.site.otherwise = lambda handler: answer(200, f'{DTD}<!ENTITY % m SYSTEM "{len(self.site.requests)}.mod">'.encode())(handler)
        self.assert_fails("more than 1000 files")

    def test_a_dtd_that_names_a_local_file_is_refused_even_where_it_does_not_read_it(self):
        secret = self.put("secret.txt", "<!-- a secret -->")
        for name in (secret, f"file://{secret}", "../../../../secret.txt", "%2e%2e/%2e%2e/%2e%2e/%2e%2e/secret.txt",
                     r"..\..\..\..\secret.txt", "../../../catalog.xml", "C:/secret.txt", "//127.0.0.1/secret.txt"):
            for text in (reads(name), f'<!ENTITY e SYSTEM "{name}">', f"<![IGNORE[{reads(name)}]]>",
                         f"<!ENTITY % id 'SYSTEM \"{str(name).replace('%', '&#37;')}\"'><!ENTITY e %id;>"):
                with self.subTest(text):
                    self.site.pages = {"/v1/memo.dtd": DTD + text}
                    self.assert_fails("local file")

    def test_a_local_file_that_entities_hide_is_refused_when_a_document_would_read_it(self):
        secret = self.put("secret.txt", "a secret")
        self.site.pages = {"/v1/memo.dtd": f"""{DTD}<!ENTITY % on "IGNORE"><![%on;[<!ENTITY % path "{secret}">
            <!ENTITY % e "<!ENTITY e SYSTEM &#39;%path;&#39;>">%e;]]>"""}
        self.assert_downloads()
        self.put("a.xml", memo(f'SYSTEM "{self.site.url}/v1/memo.dtd" [<!ENTITY % on "INCLUDE">]', "<memo>&e;</memo>"))
        self.assertIn("a downloaded DTD may not name", self.run_program(2, "validate", "."))

    def test_a_dtd_may_leave_entities_to_its_documents_but_not_be_cut_off(self):
        dtd = "<!ELEMENT memo (%content;)*><!ATTLIST memo %more;>"
        self.put("a.xml", memo(f'SYSTEM "{self.site.url}/v1/memo.dtd" [<!ENTITY % content "#PCDATA"><!ENTITY % more "">]'))
        self.site.pages = {"/v1/memo.dtd": dtd + "<!ELEMENT b ("}
        self.assert_fails("cannot be read as a DTD")
        self.site.pages = {"/v1/memo.dtd": dtd}
        self.assert_downloads()

    def test_no_address_leads_out_of_the_store_or_to_a_name_with_a_meaning(self):
        self.site.otherwise = DTD
        paths = ["/%2e%2e/%2e%2e/%2e%2e/%2e%2e/x.dtd", "/..%2f..%2f..%2f..%2fy.dtd", "/..%5c..%5cz.dtd", "/.git/config",
                 "/dtdcheck.toml", "/catalog", "/nul.dtd", "/a/", "/", "/" + "n" * 300, "/q?a=../../../../../b", "/%00%0a"]
        for number, path in enumerate(paths):
            self.put(f"{number}.xml", memo(f'SYSTEM "{self.site.url}{path}"'))
        before = self.snapshot()
        self.assert_downloads()
        added = {path.relative_to(self.folder) for path in self.snapshot().keys() - before.keys()}
        self.assertEqual({path.parts[0] for path in added}, {".dtdcheck", "dtdcheck.toml"})
        self.assertEqual(len(self.stored()), len(paths) + 1)
        self.assertFalse({"dtdcheck.toml", "catalog", "nul.dtd"} & set(self.stored()))
        self.assertEqual(list(self.folder.rglob(".git")), [])

    def test_a_module_cannot_have_a_name_with_a_meaning(self):
        self.site.otherwise = "<!-- -->"
        for name in ".git/config", ".gitattributes", "catalog", "dtdcheck.toml":
            self.site.pages = {"/v1/memo.dtd": DTD + reads(name)}
            self.assert_fails("cannot be stored")

    def test_nothing_is_written_through_a_link(self):
        self.site.pages = {"/v1/memo.dtd": DTD}
        (self.outside / "elsewhere").mkdir()
        (self.folder / ".dtdcheck").mkdir()
        (self.folder / ".dtdcheck/web").symlink_to(self.outside / "elsewhere")
        before = self.snapshot()
        self.assertIn("link", self.run_program(2, "init", *ALLOW))
        self.assertEqual(self.snapshot(), before)

    def test_only_allowed_hosts_are_asked_also_after_a_redirect(self):
        other = self.serve()
        other.pages = {"/memo.dtd": DTD}
        self.assert_fails("private", "--allow-host 127.0.0.1", options=["--download"])
        self.assertIn("--restrict", self.run_program(2, "init", *ALLOW, "--restrict", "."))
        self.assertEqual(self.site.requests, [])
        only_first = ["--download", "--allow-host", f"127.0.0.1:{self.site.server_port}"]
        for page in answer(302, Location=f"{other.url}/memo.dtd"), reads(f"{other.url}/memo.dtd"):
            self.site.pages = {"/v1/memo.dtd": page}
            self.assert_fails("not among the allowed hosts", options=only_first)
        self.site.pages = {"/v1/memo.dtd": answer(302, Location=self.put("local.txt", DTD).as_uri())}
        self.assert_fails("not a plain http")
        self.assertEqual(other.requests, [])

    def test_certificates_are_checked_whatever_curl_is_told_elsewhere(self):
        key, certificate = self.outside / "key.pem", self.outside / "certificate.pem"
        subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test", "-addext",
                        "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate], check=True, capture_output=True)
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(certificate, key)
        secure = self.serve(tls)
        secure.pages = {"/memo.dtd": [answer(302, Location=f"{self.site.url}/memo.dtd"), DTD]}
        self.put("a.xml", memo(f'SYSTEM "{secure.url}/memo.dtd"'))
        (self.outside / ".curlrc").write_text("insecure\n")
        self.environment["HOME"] = str(self.outside)
        self.assert_fails("certificate")
        self.environment["CURL_CA_BUNDLE"] = str(certificate)
        self.assert_fails("not encrypted")
        self.assert_downloads()
        self.assertEqual(self.site.requests, [])

    def test_an_interrupt_leaves_nothing(self):
        asked, done = threading.Event(), threading.Event()
        self.addCleanup(done.set)
        self.site.pages = {"/v1/memo.dtd": DTD + reads("m.mod"), "/v1/m.mod": lambda _: (asked.set(), done.wait())}
        before = self.snapshot()
        with subprocess.Popen([PROGRAM, "init", *ALLOW], cwd=self.folder, env=self.environment, stderr=subprocess.DEVNULL) as run:
            self.assertTrue(asked.wait(100))
            run.terminate()
        self.assertEqual(run.returncode, -signal.SIGTERM)
        self.assertEqual(self.snapshot(), before)

    def test_without_curl_it_says_so(self):
        self.environment["PATH"] = str(self.folder)
        if node := shutil.which("node"):  # The program may be the one for Node.
            (self.folder / "node").symlink_to(node)
        self.assert_fails("install curl")


unittest.main()
