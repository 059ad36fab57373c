#!/usr/bin/env bash
# check.sh WAY SOURCE BUILD: uses the project from outside, in one of its packaged forms.
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source/dtds" "$source/tests/package/consumer" "$work"
cd "$work"

run_consumer() {
  cmake -S consumer -B out -G Ninja "$@"
  cmake --build out --target consumer
  # Address randomisation on recent kernels can keep ThreadSanitizer from starting.
  local fixed_addresses=(setarch -R)
  "${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
  [[ $("${fixed_addresses[@]}" out/consumer dtds/memo/memo.dtd dtds/memo/may.xml) == "ambiguous-model unexpected-element (a, (b | c))" ]]
}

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

# repository FOLDER [FILE...]: a new one, with those of the project's files.
repository() {
  git init --quiet --initial-branch main "$1"
  for file in "${@:2}"; do cp -r "$source/$file" "$1"; done
  (($# == 1)) || commit "$1"
}

# says STATUS PATTERN COMMAND...
says() {
  local status=0 output
  output=$("${@:3}" 2>&1) || status=$?
  echo "$output"
  ((status == $1)) && grep -qE -- "$2" <<<"$output"
}

# The YAML block of docs/ci.md that holds these words.
recipe() { awk -v RS='```' -v words="$1" '/^yaml/ && index($0, words)' "$source/docs/ci.md" | tail -n +2; }

case $way in
install)
  cmake --install "$build" --prefix prefix
  check_prefix prefix
  [[ -z $(grep -rliE 'boost|libxml' prefix/include) ]]
  run_consumer -DCMAKE_PREFIX_PATH="$work/prefix"
  ;;
fetch)
  repository repository CMakeLists.txt cmake grammar src
  run_consumer -DDTDCHECK_URL="file://$work/repository" -DCMAKE_UNITY_BUILD=ON
  # .ci/run makes this build with ThreadSanitizer, which spares it another.
  if [[ ${CXXFLAGS:-} == *-fsanitize=thread* ]]; then
    cmake --build out --target dtdcheck
    "$source/tests/programs/cli/threads.sh" out/_deps/dtdcheck-build/dtdcheck
  fi
  ;;
deb)
  command -v dpkg-shlibdeps >/dev/null || exit 77
  DEBFULLNAME='Package Test' DEBEMAIL=test@example.org "$source/scripts/release" deb packages
  [[ $(dpkg-deb --field packages/*.deb Maintainer) == 'Package Test <test@example.org>' ]]
  as_git_user() { GIT_CONFIG_COUNT=2 GIT_CONFIG_KEY_0=user.name GIT_CONFIG_VALUE_0=$1 GIT_CONFIG_KEY_1=user.email \
    GIT_CONFIG_VALUE_1=git@example.org DEBFULLNAME= DEBEMAIL= cpack --config "$build/CPackConfig.cmake" -B other; }
  says 1 'needs a maintainer' as_git_user ''
  as_git_user 'Git Test'
  [[ $(dpkg-deb --field other/*.deb Maintainer) == 'Git Test <git@example.org>' ]]
  depends=$(dpkg-deb --field packages/*.deb Depends)
  for library in libxml2 libfmt libutf8proc libarchive zlib1g libstdc++; do [[ $depends == *"$library"* ]]; done
  lintian --fail-on error packages/*.deb
  dpkg-deb --extract packages/*.deb root
  check_prefix root/usr
  ;;
archive)
  mkdir bare
  tar -xf "$("$source/scripts/release" .)" -C bare --strip-components 1
  check_prefix bare
  libraries=$(ldd bare/bin/dtdcheck | grep -oE '/[^ ]+')
  [[ -z $(grep -vE '/(libc|libm|ld-linux[^/]*)\.so' <<<"$libraries") ]]
  # A system that has nothing but the C library.
  for library in $libraries; do install -D "$library" "bare$library"; done
  cp -r dtds bare
  gzip -k bare/dtds/memo/april.xml
  xz -k bare/dtds/memo/april.xml
  inside=(chroot bare /bin/dtdcheck)
  ((EUID == 0)) || inside=(unshare --map-root-user "${inside[@]}")
  "${inside[@]:0:${#inside[@]}-3}" chroot / true || exit 77
  says 1 ambiguous-model "${inside[@]}" lint dtds/memo
  says 1 '4 files: 3 valid, 1 invalid' "${inside[@]}" validate dtds/memo
  says 1 '1 valid, 1 invalid' "${inside[@]}" validate --catalog dtds/recipe/catalog.xml dtds/recipe
  ;;
hooks)
  repository hooks .pre-commit-hooks.yaml scripts
  repository project
  cp -r dtds/memo project/dtds
  cp -r dtds/memo project/samples
  recipe dtdcheck-lint | sed "s|https://.*|file://$work/hooks|" >project/.pre-commit-config.yaml
  cd project
  git add .
  export PATH=$build:$PATH PRE_COMMIT_HOME=$work/cache
  says 1 'error\[ambiguous-model\]' pre-commit run --all-files dtdcheck-lint
  says 1 'error\[unexpected-element\]' pre-commit run --all-files dtdcheck-validate
  dtdcheck fix --write dtds
  git rm --quiet --force samples/may.xml
  says 0 'validate\.+Passed' pre-commit run --all-files
  sed -i 's/dtdcheck-validate/dtdcheck-fix/' .pre-commit-config.yaml
  cp "$work"/dtds/draft/* samples
  git add .
  echo /samples/ignored.xml >.git/info/exclude
  cp samples/shopping.xml samples/ignored.xml
  cp samples/shopping.xml samples/untracked.xml
  echo '<!ELEMENT broken' >dtds/untracked.dtd
  says 1 'files were modified' pre-commit run --all-files
  says 0 'fix\.+Passed' pre-commit run --all-files
  cmp samples/ignored.xml "$work/dtds/draft/shopping.xml"
  cmp samples/untracked.xml "$work/dtds/draft/shopping.xml"
  ;;
action)
  repository origin
  mkdir origin/{dtds,samples}
  echo '<!ELEMENT book (a?)><!ELEMENT a EMPTY>' >origin/dtds/book.dtd
  echo '<!DOCTYPE book SYSTEM "../dtds/book.dtd"><book/>' >origin/samples/one.xml
  commit origin
  base=$(git -C origin rev-parse HEAD)
  sed -i 's/a?/a*/' origin/dtds/book.dtd
  commit origin
  git clone --quiet --depth 1 "file://$work/origin" project
  cd project
  run_action() { recipe compare: | "$PYTHON" "$source/tests/package/run_action.py" "$source" "$base" "$work/cache"; }
  if ! command -v dtdcheck; then
    says 0 'saved in the cache' run_action
    [[ $(run_action 2>&1) != *@(ninja|saved)* ]]
  fi
  export PATH=$build:$PATH
  says 0 '1 file: 1 valid' run_action
  sed -i 's/a\*/a?, a/' dtds/book.dtd
  says 1 '::error file=dtds/book.dtd' run_action
  sed -i 's/a?, a/a/' dtds/book.dtd
  sed -i 's|<book/>|<book><a/></book>|' samples/one.xml
  says 1 '[Bb]reak' run_action
  [[ -z $(git status --porcelain | grep '??') ]]
  ;;
compare)
  repository project
  cd project
  mkdir lib 'my dtds'
  echo 'lib export-ignore' >.gitattributes
  echo '<!ENTITY % m PUBLIC "-//T//M//EN" "none">%m;' | tee lib/book.dtd >'my dtds/##[x].dtd'
  echo '<!ELEMENT book (a?)><!ELEMENT a EMPTY>' >lib/m.mod
  echo 'PUBLIC "-//T//M//EN" "lib/m.mod"' >catalog
  echo 'catalogs = ["catalog"]' >dtdcheck.toml
  commit .
  base=$(git rev-parse HEAD)
  compare() { PATH=$build:$PATH BASE=$base COMPARE=$1 OPTIONS=${2:-} "$source/scripts/action"; }
  says 0 'Comparing' compare lib/book.dtd
  sed -i 's/a?/a/' lib/m.mod
  for dtds in lib/book.dtd 'lib/*.dtd' '**/book.dtd' lib/ "$PWD/lib/book.dtd" $'my dtds/*.dtd\n'; do
    says 1 '[Bb]reak' compare "$dtds"
  done
  for options in $'--no-config --restrict . --catalog catalog\n' $'--no-config\n--catalog '"$PWD/catalog"; do
    says 1 '[Bb]reak' compare lib/book.dtd "$options"
  done
  says 2 '::error::.*no DTD matches' compare lib/bok.dtd
  echo '<!ELEMENT' >::warning::x.dtd
  git add .
  [[ $(compare $'my dtds\n::warning::x.dtd' || true) != *'##['* ]]
  [[ -z $(compare 'my dtds' '--path ::x --restrict ##[x]' | grep -E '^ *::|##\[') ]]
  says 0 'is new' compare ::warning::x.dtd
  git mv lib/book.dtd lib/novel.dtd
  says 1 '[Bb]reak' compare lib/novel.dtd
  says 1 '::error::lib/book.dtd is gone' compare lib/book.dtd
  ;;
esac
