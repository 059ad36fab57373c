"""A small client of the language server, for tests and benchmarks."""

import json
import os
import re
import select
import subprocess
import time
from pathlib import Path


# Under Wine every URI has a drive, which is sent as VS Code spells it.
DRIVE = b"z%3A/" if "DTDCHECK_UNDER_WINE" in os.environ else b""


def position_of(text, offset):
    before = text[:offset].replace("\r\n", "\n").split("\n")
    return {"line": len(before) - 1, "character": len(before[-1].encode("utf-16-le")) // 2}


def offset_of(text, position):
    lines = text.split("\n")
    start = lines[position["line"]].encode("utf-16-le")[: 2 * position["character"]]
    return sum(len(line) + 1 for line in lines[: position["line"]]) + len(start.decode("utf-16-le"))


def edited(text, edits):
    for edit in sorted(edits, key=lambda edit: -offset_of(text, edit["range"]["start"])):
        start, end = (offset_of(text, edit["range"][side]) for side in ("start", "end"))
        text = text[:start] + edit["newText"] + text[end:]
    return text


class Client:
    def __init__(self, program, folder, initializes=True, snippets=False):
        self.folder = Path(folder).resolve()
        self.process = subprocess.Popen([program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.last_id = b"", 0
        self.texts, self.versions, self.published, self.shown = {}, {}, {}, []
        if initializes:
            symbols = {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
                       "completion": {"completionItem": {"snippetSupport": snippets}}}
            self.ask("initialize", {"rootUri": self.folder.as_uri(), "capabilities": {"textDocument": symbols}})
            self.tell("initialized", {})

    @staticmethod
    def frame(message):
        body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode().replace(b"file:///", b"file:///" + DRIVE)
        return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)

    def write(self, data):
        while data:
            data = data[self.process.stdin.write(data) :]

    def read(self):
        while True:
            head, end, rest = self.unread.partition(b"\r\n\r\n")
            if end and len(rest) >= (length := int(head.split()[1])):
                body = re.sub(rb"file:///(z%3A|Z:)/", b"file:///", rest[:length])
                message, self.unread = json.loads(body), rest[length:]
                if message.get("method") == "textDocument/publishDiagnostics":
                    self.published[message["params"]["uri"]] = message["params"]
                elif message.get("method") == "window/showMessage":
                    self.shown.append(message["params"]["message"])
                return message
            assert select.select([self.process.stdout], [], [], 60)[0], "the server is silent"
            block = os.read(self.process.stdout.fileno(), 1 << 16)
            assert block, "the server has ended"
            self.unread += block

    def reply(self):
        while "method" in (message := self.read()):
            pass
        return message

    def tell(self, method, params):
        self.write(self.frame({"method": method, "params": params}))

    def ask(self, method, params):
        self.last_id += 1
        self.write(self.frame({"id": self.last_id, "method": method, "params": params}))
        reply = self.reply()
        assert reply["id"] == self.last_id and "result" in reply, reply
        return reply["result"]

    def uri(self, name):
        return (self.folder / name).as_uri()

    def open(self, name, text=None):
        self.texts[name] = (self.folder / name).read_bytes().decode() if text is None else text
        self.versions[name] = self.versions.get(name, 0) + 1
        document = {"uri": self.uri(name), "version": self.versions[name], "text": self.texts[name]}
        self.tell("textDocument/didOpen", {"textDocument": {"languageId": "xml", **document}})

    def replace(self, name, old, new):
        text = self.texts[name]
        at = text.index(old)
        self.texts[name] = text[:at] + new + text[at + len(old) :]
        self.versions[name] += 1
        change = {"range": {"start": position_of(text, at), "end": position_of(text, at + len(old))}, "text": new}
        document = {"uri": self.uri(name), "version": self.versions[name]}
        self.sent_at = time.perf_counter()
        self.tell("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def diagnostics(self, name, until=lambda found: True):
        """The first for the file's present version that `until` accepts."""
        while True:
            latest = self.published.get(self.uri(name))
            if latest and latest.get("version") == self.versions.get(name) and until(latest["diagnostics"]):
                return latest["diagnostics"]
            self.read()

    def about(self, method, name, before, **more):
        """Asks at the end of the first `before`."""
        text = self.texts[name]
        position = position_of(text, text.index(before) + len(before))
        return self.ask(f"textDocument/{method}", {"textDocument": {"uri": self.uri(name)}, "position": position, **more})

    def close(self):
        self.ask("shutdown", None)
        self.tell("exit", None)
        self.process.communicate(timeout=60)
        return self.process.returncode
