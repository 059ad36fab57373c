#!/usr/bin/env bash
# check.sh WAY SOURCE BUILD: uses the project from outside, in one of its packaged forms.
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source/dtds" "$source/tests/package/consumer" "$work"
cd "$work"
source "$source/tests/package/helpers.sh"

run_consumer() {
  cmake -S consumer -B out -G Ninja "$@"
  cmake --build out --target consumer
  # Address randomisation on recent kernels can keep ThreadSanitizer from starting.
  local fixed_addresses=(setarch -R)
  "${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
  [[ $("${fixed_addresses[@]}" out/consumer dtds/memo/memo.dtd dtds/memo/may.xml) == "ambiguous-model unexpected-element (a, (b | c))" ]]
}

# repository FOLDER [FILE...]: a new one, with those of the project's files.
repository() {
  git init --quiet --initial-branch main "$1"
  for file in "${@:2}"; do cp -r "$source/$file" "$1"; done
  (($# == 1)) || commit "$1"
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
python)
  cp -r "$source/python/dtdcheck" .
  cp "$build/libdtdcheck_binding.so" dtdcheck
  PYTHONPATH=$work "$PYTHON" -B "$source/tests/python/package_test.py" Sources Misuse Fixing Dtds Threads Manual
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
released)
  command -v dtdcheck && exit 77
  repository tool .pre-commit-hooks.yaml action.yml scripts CMakeLists.txt CMakePresets.json cmake grammar src
  printf '#!/bin/sh\necho building instead; exit 3\n' >tool/scripts/run
  mkdir -p site packed/dtdcheck/bin
  cp "$build/dtdcheck" packed/dtdcheck/bin
  archive=site/dtdcheck-0-linux-$(uname -m).tar.gz
  tar -C packed -czf "$archive" dtdcheck
  "$PYTHON" -um http.server --bind 127.0.0.1 --directory site 0 >server.log 2>&1 &
  trap 'kill $(jobs -p); rm -rf "$work"' EXIT
  for _ in {1..300}; do address=$(grep -oE 'http://127.0.0.1:[0-9]+' server.log) && break || sleep 0.1; done
  export no_proxy=127.0.0.1
  hook() { tool/scripts/hook validate dtds/memo/april.xml; }
  run_action() { recipe compare: | "$PYTHON" "$source/tests/package/run_action.py" "$work/tool" '' "$work/cache"; }
  downloads() { grep -c GET server.log; }
  says 3 'building instead' hook

  tool/scripts/released record "$address" "$archive"
  commit tool
  DTDCHECK_FROM_SOURCE=1 says 3 'building instead' hook
  says 0 '1 valid' hook
  says 0 '1 valid' hook
  [[ $(downloads) == 1 ]]
  repository project
  cp -r dtds/memo project/dtds
  cp -r dtds/memo project/samples
  recipe dtdcheck-lint | sed "s|https://.*|file://$work/tool|" >project/.pre-commit-config.yaml
  git -C project add .
  (cd project && PRE_COMMIT_HOME=$work/hooks says 1 'error\[ambiguous-model\]' pre-commit run --all-files dtdcheck-lint)
  rm -r tool/build
  (cd project && says 1 '::error file=dtds/memo.dtd' run_action)
  [[ $(downloads) == 3 && ! -e cache ]]

  echo >>tool/src/dtdcheck/dtdcheck.cpp
  says 3 'not the version that was last released' hook
  git -C tool checkout src
  rm -r tool/build
  echo >>"$archive"
  says 2 'not the file that was released' hook
  (cd project && says 2 'not the file that was released' run_action)
  [[ -z $(find tool/build -type f) ]]
  rm "$archive"
  says 3 'cannot be downloaded' hook
  : >packed/dtdcheck/bin/dtdcheck
  chmod -x packed/dtdcheck/bin/dtdcheck
  tar -C packed -czf "$archive" dtdcheck
  tool/scripts/released record "$address" "$archive"
  says 3 'does not start' hook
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
    export DTDCHECK_FROM_SOURCE=1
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
  says 0 'accepted\[content-narrower' compare lib/book.dtd '--ignore undeclared-child,content-narrower:book'
  echo 'ignore = ["content-narrower"]' >>dtdcheck.toml
  says 0 'accepted\[content-narrower' compare lib/book.dtd
  git checkout --quiet dtdcheck.toml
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
