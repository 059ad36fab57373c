#!/usr/bin/env bash
# helix.sh DTDCHECK: the server in Helix, in a terminal, with the settings that users are given.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/editor_trial.sh"
mkdir -p ~/.config/helix
cp -r "$editors"/helix/* ~/.config/helix
cat >~/.config/helix/config.toml <<'END'
[editor]
auto-completion = false
statusline = { left = ["file-name", "file-type", "mode"], right = ["diagnostics"] }
END

terminal() { tmux -u -f /dev/null -S "$work/tmux" "$@"; }
trap 'terminal kill-server; rm -rf "$work"' EXIT
screen() { terminal capture-pane -p "$@"; }
press() { terminal send-keys "$@"; }
enter() { press -l "$1" && press Enter; }

wait_until() {
  local deadline=$((SECONDS + 30))
  until "$@"; do
    ((SECONDS < deadline)) || { screen; echo "Waited in vain for: $*"; exit 1; }
    sleep 0.05
  done
}
shows() { grep -qE -- "$1" <<<"$(screen)"; }
see() { wait_until shows "$1"; }
open_as() { enter ":open '$1'" && see "$1 +$2 +NOR"; }
# These two are about the status line.
see_diagnostics() { see "NOR +● $1 *\$"; }
see_no_diagnostics() { see 'NOR *$'; }
has_colours() { grep -qE $'m(DOCTYPE|ELEMENT)\e' <<<"$(screen -e)"; }

terminal new-session -d -x 160 -y 30 timeout --foreground 300 hx
see scratch

echo "Each kind of file gets diagnostics and colours"
for file in a.{dita,ditamap,svg,xsd}:xml a.{mod,ent}:dtd a.{dbk,nxml,sgml,sgm}:markup; do
  open_as "${file%:*}" "${file#*:}"
  see_diagnostics '[0-9]+'
  wait_until has_colours
done

echo "Helix keeps its own endings"
for file in a.{plist,rng,wsdl,xaml,xliff,xsl}:xml go.mod:gomod a.html:html; do
  open_as "${file%:*}" "${file#*:}"
done

echo "The menu has a quick fix and all the fixes"
open_as ambiguous.dtd dtd
see_diagnostics 1
press ] d Space a
see 'exactly the same'
press Enter
see '\(item, item\?\)'
see_no_diagnostics
open_as slips.xml xml
see_diagnostics 3
press ] d Space a
see 'Make all the safe fixes'
press Enter
see '"big"/><to size="Small"'
see_diagnostics 2
press ] d Space a
see 'Make all the safe fixes'
press Down Enter
see '"big"/><to size="small"/><to size="big"'
see_no_diagnostics

# Helix watches no files.
echo "A DTD that changes on disk is noticed at the next edit"
echo '<!ATTLIST memo date CDATA #REQUIRED>' >>memo.dtd
press ] Space
see_diagnostics 1
sed -i '$d' memo.dtd
press ] Space
see_no_diagnostics

echo "A value is completed"
enter /small
press c C-x
see 'small +enum_member'
press Tab Enter
see '"big"/><to size="big"/><to size="big"'
press Escape
see NOR

echo "Renaming reaches a file that is not open"
enter /body
press 'h' Space r
see 'rename-to:body'
press C-u
enter text
see '<text/>'
open_as memo.dtd dtd
see '<!ELEMENT text '
