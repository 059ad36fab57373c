#!/usr/bin/env bash
# start_up.sh DTDCHECK LIBXML_FILE: a run loads only the libraries that its input needs.
set -euo pipefail
program=$(realpath "$1") libxml=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
echo '<!ELEMENT a EMPTY>' >a.dtd
echo '<!DOCTYPE a SYSTEM "a.dtd"><a/>' >valid.xml
echo '<!DOCTYPE a SYSTEM "a.dtd"><a></b>' >malformed.xml
xz --keep valid.xml

loaded_for() {
  LD_DEBUG=files "$program" validate "$1" 2>&1 | grep -oE 'file=lib(xml2|archive|isal)' | sort -u | xargs || true
}
[[ $(loaded_for valid.xml) == "" ]]
[[ $(loaded_for malformed.xml) == file=libxml2 ]]
[[ $(loaded_for valid.xml.xz) == *file=libarchive* ]]

echo "not a library" >"$libxml"
status=0
report=$(LD_LIBRARY_PATH=$work "$program" validate valid.xml malformed.xml 2>&1) || status=$?
((status == 2))
[[ $report == *"needs libxml2"*"1 valid, 1 unchecked" ]]
