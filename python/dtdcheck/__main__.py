"""`python -m dtdcheck` runs the command, for when pip's folder of programs is not on the PATH."""

import os
import sys
from importlib.metadata import files
from pathlib import Path


def main() -> None:
    recorded = [Path(file.locate()) for file in files("dtdcheck") or [] if file.name == "dtdcheck"]
    # `pip install --target` moves it after it has been recorded.
    for program in [Path(__file__).parents[1] / "bin/dtdcheck", *recorded]:
        if program.is_file():
            os.execv(program, ["dtdcheck", *sys.argv[1:]])
    print("dtdcheck: the command is missing from this installation; install it again", file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    main()
