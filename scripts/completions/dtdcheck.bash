# Options are read from --help, so that they are always those of the installed version.
_dtdcheck() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  # The word is as it was typed. Only a home folder is expanded: anything more could run a command.
  [[ $program =~ ^(~|\$HOME|\$\{HOME\})(/.*) ]] && program=$HOME${BASH_REMATCH[2]}
  if ((COMP_CWORD == 1)); then
    words="init lint validate explain fix diff convert rules lsp --help --version"
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
  elif [[ $previous =~ ^(--ignore|--enable|rules)$ ]]; then
    words=$("$program" rules | awk '/^  / { print $1 }')
  elif [[ $previous =~ ^--(format|syntax|reader)$ ]]; then
    words=$("$program" "$command" --help | awk -v o="$previous" '$1 == o { gsub(/\|/, " ", $2); print $2 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _dtdcheck dtdcheck
