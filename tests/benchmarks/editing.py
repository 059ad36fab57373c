#!/usr/bin/env python3
"""editing.py DTDCHECK FILE OLD NEW: how long diagnostics take after an edit.

Opens FILE, and changes its first OLD to NEW and back, 100 times.
"""

import statistics
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "programs/lsp"))
from client import Client

program, file, old, new = sys.argv[1], Path(sys.argv[2]), *sys.argv[3:5]
client = Client(program, file.parent)
client.open(file.name)
client.diagnostics(file.name)
times: dict[str, list[tuple[float, int]]] = {new: [], old: []}
for turn in range(100):
    for before, after in ((old, new), (new, old)):
        if turn % 10 == 0:
            time.sleep(0.35)  # The server has then begun to search for quick fixes.
        client.replace(file.name, before, after)
        count = len(client.diagnostics(file.name))
        times[after].append((1000 * (time.perf_counter() - client.sent_at), count))
for text, samples in times.items():
    milliseconds = sorted(sample for sample, _ in samples)
    print(f"to {text!r}: {samples[0][1]} diagnostics, median {statistics.median(milliseconds):.0f} ms, slowest {milliseconds[-1]:.0f} ms")
client.close()
