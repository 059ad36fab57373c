#compdef dtdcheck
# Options are read from --help, so that they are always those of the installed version.
local previous=$words[CURRENT-1] program=${(Q)words[1]}
# The word is as it was typed. Only a home folder is expanded: anything more could run a command.
[[ $program == (\~|\$HOME|\${HOME})/* ]] && program=$HOME/${program#*/}
if ((CURRENT == 2)); then
  compadd -- init lint validate explain fix diff convert rules lsp --help --version
elif [[ $words[CURRENT] == -* ]]; then
  compadd -- $($program $words[2] --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
elif [[ $previous == (--ignore|--enable|rules) ]]; then
  compadd -- $($program rules | awk '/^  / { print $1 }')
elif [[ $previous == --(format|syntax|reader) ]]; then
  compadd -- $($program $words[2] --help | awk -v o=$previous '$1 == o { gsub(/\|/, " ", $2); print $2 }')
else
  _files
fi
