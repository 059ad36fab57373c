#!/usr/bin/env python3
"""mistakes.py DTDCHECK [SHAPE...]: time and memory on files that are nothing but mistakes.

Prints the table of docs/performance.md. Each file is checked, and then fixed at two sizes.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

DTD = """<!ELEMENT list (item | pair | note)*>
<!ELEMENT item (#PCDATA | em)*> <!ELEMENT em (#PCDATA)> <!ELEMENT note EMPTY>
<!ELEMENT pair (left, right)> <!ELEMENT left EMPTY> <!ELEMENT right EMPTY>
<!ATTLIST item id ID #IMPLIED to IDREF #IMPLIED colour (red | green) #IMPLIED>
<!ENTITY dash "-">
"""
SGML_DTD = """<!ELEMENT list - - (item*)> <!ELEMENT item - O (#PCDATA | em)*>
<!ELEMENT em - - (#PCDATA)> <!ATTLIST item colour (red | green) #IMPLIED>
"""
MOST_SECONDS = 300


class Shape(NamedTuple):
    line: str  # With {0} for its number.
    head: str = f"<!DOCTYPE list [{DTD}]>\n<list>\n"
    tail: str = "</list>\n"
    name: str = "list.xml"


def sgml(line: str) -> Shape:
    return Shape(line, f"<!DOCTYPE list [{SGML_DTD}]>\n<list>\n", name="list.sgml")


def dtd(line: str) -> Shape:
    return Shape(line, "<!ELEMENT a EMPTY> <!ELEMENT b EMPTY>\n", "", "list.dtd")


SHAPES = {
    "capitals": Shape("<ITEM>a</ITEM>"),
    "misspelt-element": Shape("<itme>a</itme>"),
    "misspelt-attribute": Shape('<item color="red"/>'),
    "wrong-value": Shape('<item colour="Red"/>'),
    "misspelt-entity": Shape("<item>&Dash;</item>"),
    "hash-in-reference": Shape('<item id="i{0}" to="#i{0}"/>'),
    "capital-in-reference": Shape('<item id="i{0}" to="I{0}"/>'),
    "dangling-reference": Shape('<item id="i{0}" to="gone{0}"/>'),
    "repeated-id": Shape('<item id="same"/>'),
    "missing-child": Shape("<pair><left/></pair>"),
    "wrong-order": Shape("<pair><right/><left/></pair>"),
    "space-in-empty": Shape("<note> </note>"),
    "bare-ampersand": Shape("<item>salt & pepper</item>"),
    "wrong-end-tag": Shape("<item>a</itme>"),
    "missing-end-tag": Shape("<item><em>a</item>"),
    "missing-quotes": Shape("<item colour=red/>"),
    "sgml-misspelt-element": sgml("<itme>a"),
    "sgml-misspelt-attribute": sgml("<item color=red>a"),
    "ambiguous-model": dtd("<!ELEMENT e{0} ((a, a) | (a, b))>"),
    "ambiguous-entity": dtd('<!ENTITY % m{0} "(a, a) | (a, b)"> <!ELEMENT e{0} (%m{0};)>'),
    "misspelt-keyword": dtd("<!ELEMNET e{0} (a, b)>"),
    "missing-bracket": dtd("<!ELEMENT e{0} (a, b>"),
}


class Usage(NamedTuple):
    seconds: float  # Of the processor.
    megabytes: float
    status: int


def run(program: Path, shape: Shape, megabytes: float, options: list[str]) -> Usage:
    with tempfile.TemporaryDirectory() as folder:
        with Path(folder, shape.name).open("w") as file:
            size, number = file.write(shape.head), 0
            while size < megabytes * 1e6:
                size += file.write(shape.line.format(number := number + 1) + "\n")
            file.write(shape.tail)
        command = "lint" if shape.name.endswith(".dtd") else "validate"
        child = subprocess.Popen(
            ["timeout", str(MOST_SECONDS), program, command, *options, shape.name],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(child.pid, 0)
    return Usage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e3, os.waitstatus_to_exitcode(status))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dtdcheck", type=Path)
    parser.add_argument("shapes", nargs="*", help=", ".join(SHAPES))
    parser.add_argument("--megabytes", type=float, default=2, help="the larger size")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_intermixed_args()
    size = options.megabytes
    print(f"| Mistake | Check, MB/s | Fix {size / 10:g} MB | Fix {size:g} MB | Its memory | Then valid |")
    print("|---|---|---|---|---|---|")
    for name in options.shapes or SHAPES:

        def median(megabytes: float, *flags: str, shape: Shape = SHAPES[name]) -> Usage:
            runs = [
                run(options.dtdcheck.resolve(), shape, megabytes, list(flags)) for _ in range(options.runs)
            ]
            return statistics.median_low(runs)

        check, small, large = median(size), median(size / 10, "--fix"), median(size, "--fix")
        print(
            f"| {name} | {size / check.seconds:.1f} | {small.seconds:.2f} s | {large.seconds:.2f} s "
            f"| {large.megabytes:.0f} MB | {'yes' if large.status == 0 else 'no'} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
