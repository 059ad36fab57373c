#!/usr/bin/env bash
# wine.sh ARCHIVE.zip TESTS: the program for Windows gives what the one for Linux does. TESTS is the
# GoogleTest program, whose transcripts are used.
set -euo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unzip -q "$1" -d "$work"
program=("$work"/*/dtdcheck.exe)
ls "$work"/*/licences/{dtdcheck,libxml2,libarchive,utf8proc,libz-mingw-w64}.txt
libraries=$(x86_64-w64-mingw32-objdump -p "$program" | sed -n 's/.*DLL Name: //p' | LC_ALL=C sort | xargs)
[[ $libraries == "ADVAPI32.dll KERNEL32.dll SHELL32.dll msvcrt.dll" ]]
"$here/under_wine" "$program" bash -ec '"$1" --gtest_filter="*Golden*" --gtest_brief=1
  /usr/bin/python3 "$2/../../programs/lsp/server_test.py" "$DTDCHECK_UNDER_WINE/dtdcheck"' - "$2" "$here"
