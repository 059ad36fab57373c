#!/usr/bin/env bash
# check.sh install|fetch|deb SOURCE BUILD: uses the project from outside, in one of its packaged forms.
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source/dtds" "$source/tests/package/consumer" "$work"
cd "$work"

run_consumer() {
  cmake -S consumer -B out -G Ninja "$@"
  cmake --build out --target consumer
  [[ $(out/consumer dtds/memo/memo.dtd dtds/memo/may.xml) == "ambiguous-model unexpected-element (a, (b | c))" ]]
}

check_prefix() {
  "$1/bin/dtdcheck" validate dtds/memo/april.xml
  [[ $("$1/bin/dtdcheck" lint --format short dtds/memo/memo.dtd || true) == *ambiguous-model* ]]
  ls "$1"/share/man/man1/dtdcheck.1* "$1/share/zsh/vendor-completions/_dtdcheck" \
    "$1/share/fish/vendor_completions.d/dtdcheck.fish"
  source "$1/share/bash-completion/completions/dtdcheck"
  COMP_WORDS=("$1/bin/dtdcheck" validate --format sa) COMP_CWORD=3
  _dtdcheck
  [[ ${COMPREPLY[*]} == sarif ]]
}

case $way in
install)
  cmake --install "$build" --prefix prefix
  check_prefix prefix
  [[ -z $(grep -rliE 'boost|libxml' prefix/include) ]]
  run_consumer -DCMAKE_PREFIX_PATH="$work/prefix"
  ;;
fetch)
  mkdir repository
  cp -r "$source"/{CMakeLists.txt,cmake,grammar,src} repository
  git -C repository init --quiet --initial-branch main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.org commit --quiet -m Snapshot
  run_consumer -DDTDCHECK_URL="file://$work/repository" -DCMAKE_UNITY_BUILD=ON
  ;;
deb)
  command -v dpkg-shlibdeps >/dev/null || exit 77
  cpack --config "$build/CPackConfig.cmake" -B packages
  depends=$(dpkg-deb --field packages/*.deb Depends)
  for library in libxml2 libfmt libutf8proc libarchive libstdc++; do [[ $depends == *"$library"* ]]; done
  [[ $depends == *libisal* || $depends == *zlib1g* ]]
  dpkg-deb --extract packages/*.deb root
  check_prefix root/usr
  ;;
esac
