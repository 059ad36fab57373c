#!/usr/bin/env python3
"""writing.py DTDCHECK: how long diagnostics and completion take while a sentence is typed.

It is typed key by key in the middle of a DocBook chapter of 1 MB, and in one of a book's 200 chapters.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "programs/lsp"))
from client import Client

DOCTYPE = '<!DOCTYPE {} PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "docbookx.dtd"{}>\n'
SENTENCE = '<para>See <xref linkend="s0-0"/>, and <emphasis>wait</emphasis>.</para>'
PARAGRAPH = "<para>" + "The mill is started with <command>grind</command>, which reads its settings from a file. " * 4 + "</para>\n"


def chapter(number: int, sections: int) -> str:
    parts = [f'<sect1 id="s{number}-{i}"><title>Part {i}</title>\n{PARAGRAPH * 5}</sect1>\n' for i in range(sections)]
    parts[sections // 2] = parts[sections // 2].replace("</sect1>", "\n<!-- here -->\n</sect1>")
    return f"<chapter><title>Chapter {number}</title>\n{''.join(parts)}</chapter>\n"


def measure(title: str, files: dict[str, str], name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for file, text in files.items():
            Path(folder, file).write_text(text)
        client = Client(sys.argv[1], folder, snippets=True)
        client.open(name)
        assert not client.diagnostics(name)
        times: dict[str, list[float]] = {"diagnostics": [], "completion": []}
        for count in range(1, len(SENTENCE) + 1):
            client.replace(name, "\n<!-- here", SENTENCE[count - 1] + "\n<!-- here")
            client.diagnostics(name)
            times["diagnostics"].append(time.perf_counter() - client.sent_at)
            if SENTENCE[count - 1] == "<" or SENTENCE[:count].endswith('="'):
                at = client.texts[name].index("\n<!-- here")
                position = {"line": client.texts[name].count("\n", 0, at), "character": count}
                start = time.perf_counter()
                assert client.ask("textDocument/completion", {"textDocument": {"uri": client.uri(name)}, "position": position})
                times["completion"].append(time.perf_counter() - start)
        client.close()
    for what, samples in times.items():
        print(f"{title} ({sum(map(len, files.values())) / 1e6:.1f} MB), {what}: median {1000 * statistics.median(samples):.0f} ms, slowest {1000 * max(samples):.0f} ms")


measure("one chapter", {"one.xml": DOCTYPE.format("chapter", "") + chapter(0, 530)}, "one.xml")
entities = "".join(f'<!ENTITY c{i} SYSTEM "c{i}.xml">\n' for i in range(200))
book = DOCTYPE.format("book", f" [{entities}]") + f"<book>{''.join(f'&c{i};' for i in range(200))}</book>"
measure("200 files", {"book.xml": book, **{f"c{i}.xml": chapter(i, 9) for i in range(200)}}, "c100.xml")
