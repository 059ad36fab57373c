"""against_lxml.py CATALOG DOCUMENT...: times the Python package beside lxml, and watches its memory.

Both start from bytes, with each DTD loaded beforehand. lxml parses a document without its DTD, which is
its quickest way, and then validates the tree.
"""

import os
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lxml import etree

import dtdcheck

ROUNDS = 15
CALLS = 100_000


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def main(catalog, *paths):
    validator = dtdcheck.Validator(catalogs=[catalog])
    parser = etree.XMLParser(no_network=True, resolve_entities=False)
    texts = [Path(path).read_bytes() for path in paths]
    reports = [validator.validate(text) for text in texts]
    dtds = {path: etree.DTD(path) for path in {report.dtd for report in reports}}

    def with_lxml():
        return [
            dtds[report.dtd].validate(etree.fromstring(text, parser)) for text, report in zip(texts, reports)
        ]

    def with_dtdcheck(each=map):
        return [bool(report) for report in each(validator.validate, texts)]

    if with_lxml() != with_dtdcheck():
        sys.exit("The verdicts differ.")
    print(f"{len(texts)} documents, {sum(map(bool, reports))} valid, {sum(map(len, texts)) / 1e6:.1f} MB")
    with ThreadPoolExecutor(2) as pool:
        ways = {
            f"lxml {etree.__version__}": with_lxml,
            "dtdcheck": with_dtdcheck,
            "on two threads": lambda: with_dtdcheck(pool.map),
        }
        rounds = [[seconds(work) for work in ways.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds)]
    for name, median in zip(ways, medians):
        print(f"{name}: {median / len(texts) * 1000:.3f} ms each, {medians[0] / median:.1f} times lxml")

    # Each call has a name of its own, and one in ten has a mistake.
    for call in range(1, CALLS + 1):
        text = texts[call % len(texts)]
        validator.validate(
            text if call % 10 else text.replace(b"</", b"<x%d/></" % call, 1), name=f"{call}.xml"
        )
        if call in (1000, 10_000, CALLS // 2, CALLS):
            print(f"after {call} calls: {megabytes():.1f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
