# Sourced by the tests of packaged forms, which run in `work`, a folder with a copy of dtds/.

check_prefix() {
  "$1/bin/dtdcheck" validate dtds/memo/april.xml
  [[ $("$1/bin/dtdcheck" lint --format short dtds/memo/memo.dtd || true) == *ambiguous-model* ]]
  ls "$1"/share/man/man1/dtdcheck.1* "$1/share/zsh/vendor-completions/_dtdcheck" \
    "$1/share/fish/vendor_completions.d/dtdcheck.fish"
  source "$1/share/bash-completion/completions/dtdcheck"
  COMP_WORDS=('~/bin/dtdcheck' validate --format sa) COMP_CWORD=3
  HOME=$work/$1 _dtdcheck
  [[ ${COMPREPLY[*]} == sarif ]]
  HOME=$work/$1 zsh -fc 'compadd() { print -l -- $@; }; words=("~/bin/dtdcheck" validate --format "") CURRENT=4
    () { source $1; } $1' zsh "$1/share/zsh/vendor-completions/_dtdcheck" | grep -x sarif
}

commit() {
  git -C "$1" add .
  git -C "$1" -c user.name=test -c user.email=test@example.org commit --quiet -m Snapshot
}

# says STATUS PATTERN COMMAND...
says() {
  local status=0 output
  output=$("${@:3}" 2>&1) || status=$?
  echo "$output"
  ((status == $1)) && grep -qE -- "$2" <<<"$output"
}
