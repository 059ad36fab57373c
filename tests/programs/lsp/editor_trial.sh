# Sourced by each editor's trial, whose first argument is the program. Enters a folder of files to
# edit, with a home of its own, and with `dtdcheck` on the PATH.
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
editors=$here/../../../editors
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work"/{bin,home,project}
ln -s "$(realpath "$1")" "$work/bin/dtdcheck"
export PATH=$work/bin:$PATH HOME=$work/home LC_ALL=C.UTF-8
unset "${!XDG_@}"
cd "$work/project"

cat >memo.dtd <<'END'
<!ELEMENT memo (to+, body)>
<!ELEMENT to (#PCDATA)>
<!ATTLIST to size (big | small) #IMPLIED>
<!ELEMENT body (#PCDATA)>
END
memo() { printf '<!DOCTYPE memo SYSTEM "memo.dtd">\n<memo>%s</memo>\n' "$1"; }
memo '<to>😀</to><body/>' >'a é.xml'
memo '<to size="Big"/><to size="Small"/><to size="Big"/><body/>' >slips.xml
echo '<!ELEMENT list (item?, item)><!ELEMENT item EMPTY>' >ambiguous.dtd
echo '<!DOCTYPE note [<!ELEMENT note - O (#PCDATA)>]><note><stray>' | tee a.sgm >a.sgml
echo '<!ELEMENT a (b>' | tee a.mod >a.ent
for ending in dbk dita ditamap nxml svg xsd; do memo '<stray/>' >a.$ending; done
echo 'module example.org/a' >go.mod
echo '<!DOCTYPE html><p>Words' >a.html
