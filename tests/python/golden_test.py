"""The package gives what the command does, on the inputs of the transcripts in tests/golden/.

Each transcript is replayed with this script in the place of `dtdcheck`. Before it lets the real command
run, it puts the same question to the package, for each input and with the same options, and notes both
answers.
"""

import argparse
import dataclasses
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import dtdcheck

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(sys.executable).with_name("dtdcheck"))
LISTS = {
    "catalogs": "catalog",
    "paths": "path",
    "roots": "root",
    "include": "include",
    "ignore": "ignore",
    "enable": "enable",
}
KINDS = {"validate": "document", "lint": "dtd"}
MOST_FROM_A_FOLDER = 12


def parse(words):
    """The options that the package has, and the rest."""
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    for name, kind in dtdcheck.Options.__annotations__.items():
        flag = "--" + LISTS.get(name, name).replace("_", "-")
        how = {"action": "append"} if name in LISTS else {"action": "store_true"} if kind is bool else {}
        parser.add_argument(
            flag, dest=name, default=argparse.SUPPRESS, **how, **({"type": int} if kind is int else {})
        )
    parser.add_argument("--no-config", dest="config", action="store_false", default=argparse.SUPPRESS)
    known, rest = parser.parse_known_args(words)
    options = vars(known)
    for name in {"ignore", "enable"} & set(options):
        options[name] = ",".join(options[name]).split(",")
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    parser.add_argument("arguments", nargs="*")
    for flag in (
        "--format",
        "--model",
        "--to",
        "--output",
        "--reader",
        "--files-from",
        "--only-from",
        "--old-tree",
        "--max-member-size",
        "-j",
    ):
        parser.add_argument(flag)
    parser.add_argument("--unsafe-fixes", action="store_true")
    return options, parser.parse_known_intermixed_args(rest)[0]


def flags_for(options):
    for name, value in options.items():
        flag = "--" + LISTS.get(name, name).replace("_", "-")
        if isinstance(value, bool):
            yield flag if value else "--no-config"
        else:
            yield from (f"{flag}={item}" for item in (value if name in LISTS else [value]))


def as_in_json(value, wanted):
    """The attributes of `value` that `wanted` has as fields."""
    if dataclasses.is_dataclass(value):
        return {name: as_in_json(getattr(value, name), part) for name, part in wanted.items()}
    return list(map(as_in_json, value, wanted)) if isinstance(value, list) else value


def is_pipe(argument):
    return argument == "-" or Path(argument).is_fifo() or Path(argument).is_char_device()


def inputs_in(arguments, command):
    for argument in arguments:
        if os.path.isdir(argument):
            name = r"\.dtd$" if command == "lint" else r"\.(xml|sgml?|dita|html?)(\.gz)?$"
            found = sorted(
                str(path)
                for path in Path(argument).rglob("*")
                if path.is_file() and re.search(name, path.name)
            )
            yield from found[:MOST_FROM_A_FOLDER]
        elif not is_pipe(argument):
            yield argument


def answers(command, options, rest):
    """Gives the kind of question, the package's answer, and the command's."""

    def run(*words):
        done = subprocess.run(
            [PROGRAM, command, *flags_for(options), *words],
            capture_output=True,
            stdin=subprocess.DEVNULL,
            check=False,
            timeout=120,
        )
        return done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")

    try:
        validator = dtdcheck.Validator(**options)
    except ValueError:
        yield "refusal", "", run(*rest.arguments)[0]
        return
    if command == "diff" and len(rest.arguments) == 2 and not any(map(is_pipe, rest.arguments)):
        comparison = validator.diff(*rest.arguments)
        line = run("--format", "json", *rest.arguments)[0]
        yield "diff", [comparison.json, as_in_json(comparison, json.loads(line))], [line, json.loads(line)]
        yield "diff", str(comparison), "".join(reversed(run(*rest.arguments)))
    if command == "explain" and not any(map(is_pipe, rest.arguments)):
        form = rest.format or "text"
        said, told = run(
            "--format", form, *rest.arguments, *([] if rest.model is None else ["--model", rest.model])
        )
        try:
            yield (
                "explain",
                str(validator.explain(*rest.arguments, model=rest.model, format=form)),
                told + said,
            )
        except (ValueError, TypeError):
            yield "refusal", "", said
    if command == "convert" and rest.to in ("xml", "esis", "dtd") and rest.output is None:
        for path in filter(os.path.isfile, rest.arguments):
            result = validator.convert(path, to=rest.to)
            said, told = run("--to", rest.to, "--format", "json", path)
            yield "convert", [result.content.decode(errors="replace"), result.report.json], [said, told]
    for path in inputs_in(rest.arguments, command) if command in KINDS else ():
        line = run("--format", "json", "--", path)[0]
        try:
            report = getattr(validator, command)(path)
        except ValueError:
            yield "refusal", "", line
            continue
        if not line or "a file of many documents" in report.json:
            continue  # It is excluded, or an archive.
        yield command, [report.json, as_in_json(report, json.loads(line))], [line, json.loads(line)]
        if (
            command == "validate"
            and os.path.isfile(path)
            and "restrict" not in options
            and "(this file is" not in line
        ):
            yield "bytes", validator.validate(Path(path).read_bytes(), name=path).json, line
        result = validator.fix(path, kind=KINDS[command], unsafe=rest.unsafe_fixes)
        patch, told = run("--diff", "--format", "json", *["--unsafe-fixes"] * rest.unsafe_fixes, "--", path)
        yield (
            "fix",
            [result.patch.decode(errors="replace"), result.report.json],
            [patch, told[: told.find("\n") + 1]],
        )


def stand_in(log, words):
    if words[:1] in (["validate"], ["lint"], ["diff"], ["explain"], ["convert"]):
        with open(log, "a") as notes:
            try:
                for answer in answers(words[0], *parse(words[1:])):
                    print(json.dumps([words, *answer]), file=notes)
            except SystemExit:
                pass  # The options are nonsense.
            except Exception as error:
                print(json.dumps([words, "failure", repr(error), None]), file=notes)
    os.execv(PROGRAM, [PROGRAM, *words])


def replay(transcript):
    with tempfile.TemporaryDirectory() as scratch:
        work, log, shim = Path(scratch, "work"), Path(scratch, "log"), Path(scratch, "dtdcheck")
        work.mkdir()
        log.touch()
        shim.write_text(
            f'#!/bin/sh\nexec "{sys.executable}" "{Path(__file__).resolve()}" --stand-in "{log}" "$@"\n'
        )
        shim.chmod(0o755)
        environment = {"PATH": f"{scratch}:{os.environ['PATH']}", "PROJECT": str(ROOT), "LC_ALL": "C"}
        environment.update(XML_CATALOG_FILES="", SGML_CATALOG_FILES="")
        for step in re.split(rb"(?m)^(?=== |\$ |## )", transcript.read_bytes()):
            first, _, lines = step.partition(b"\n")
            if first.startswith(b"== "):
                path = work / os.fsdecode(first[3:])
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(lines)
            elif first.startswith(b"$ "):
                subprocess.run(
                    ["bash", "-c", first[2:]],
                    cwd=work,
                    env=environment,
                    capture_output=True,
                    stdin=subprocess.DEVNULL,
                    check=False,
                    timeout=120,
                )
        return [json.loads(line) for line in log.read_text().splitlines()]


class Golden(unittest.TestCase):
    maxDiff = None

    def test_the_package_answers_as_the_command_does(self):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            notes = [
                note for own in pool.map(replay, sorted(ROOT.glob("tests/golden/*.txt"))) for note in own
            ]
        for words, kind, package, command in notes:
            with self.subTest(kind=kind, words=words):
                self.assertEqual(package, command)
        counts = Counter(note[1] for note in notes)
        print("compared:", dict(counts), file=sys.stderr)
        for kind in "validate", "bytes", "lint", "fix", "diff", "explain", "convert":
            self.assertGreater(counts[kind], 5, kind)


if __name__ == "__main__":
    stand_in(sys.argv[2], sys.argv[3:]) if sys.argv[1:2] == ["--stand-in"] else unittest.main()
