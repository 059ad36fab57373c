#compdef dtdcheck
# Options are read from --help, so that they are always those of the installed version.
local previous=$words[CURRENT-1]
if ((CURRENT == 2)); then
  compadd -- lint validate explain fix diff rules --help --version
elif [[ $words[CURRENT] == -* ]]; then
  compadd -- $($words[1] $words[2] --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
elif [[ $previous == (--ignore|--enable|rules) ]]; then
  compadd -- $($words[1] rules | awk '/^  / { print $1 }')
elif [[ $previous == --(format|syntax|reader) ]]; then
  compadd -- $($words[1] $words[2] --help | awk -v o=$previous '$1 == o { gsub(/\|/, " ", $2); print $2 }')
else
  _files
fi
