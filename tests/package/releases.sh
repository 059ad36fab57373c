#!/usr/bin/env bash
# releases.sh FORM: builds a form of the release for Linux, and uses it from outside the checkout.
# These need micromamba and npm, so .ci/run has them and scripts/test does not. Run that first: the
# transcripts are replayed by its program of tests.
#   x86_64, aarch64   The archive and the wheel, on the oldest C library that they are made for.
#   extensions        The programs inside the extensions for VS Code.
#   source            pip's build from a git URL, with Clang, libc++ and the newest libraries.
#   lint              Ruff and mypy.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
source scripts/packages.sh
source tests/package/helpers.sh
source=$PWD conda=$PWD/build/conda work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r dtds "$work"
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_INDEX=1 PIP_ROOT_USER_ACTION=ignore
unset PYTHONPATH
oldest_python=3.8 newest_python=3.15

# needs_only_old_glibc FILE...
needs_only_old_glibc() {
  local file newest
  for file in "$@"; do
    newest=$(readelf --wide --version-info "$file" | grep -oE 'GLIBC_[0-9.]+' | sort -uV | tail -1)
    echo "$file needs $newest"
    printf '%s\n' "$newest" "GLIBC_$oldest_glibc" | sort -CV
    [[ -z $(readelf --wide --dynamic "$file" | grep -E 'NEEDED|RPATH|RUNPATH' |
      grep -vE '\[(lib(c|m|dl|rt|pthread)|ld-linux[^.]*)\.so\.[0-9]\]') ]]
  done
}

# transcripts FOLDER: with the `dtdcheck` in it.
transcripts() {
  DTDCHECK_OTHER_PROGRAM=$1 "$source/build/release/tests/dtdcheck_tests" --gtest_filter='*Golden*' --gtest_brief=1
}

# install_in NAME PYTHON WHAT: in a new environment.
install_in() {
  "$2" -m venv "$work/$1"
  "$work/$1/bin/pip" install --quiet "$3"
}

python_tests() { (cd "$work" && for name in "${@:2}"; do "$1/bin/python" "$source/tests/python/${name}_test.py"; done); }

# check_release MACHINE OPTION: unpacks both forms, and sets `wheel` and `sysroot`.
check_release() {
  wheel=$(scripts/release python "$2" "$work")
  sysroot=$conda/gcc-$1/$1-conda-linux-gnu/sysroot
  mkdir "$work/archive"
  tar -xf "$(scripts/release linux "$2" "$work")" -C "$work/archive" --strip-components 1
  unzip -q "$wheel" -d "$work/wheel"
  needs_only_old_glibc "$work"/archive/bin/dtdcheck "$work"/wheel/*/scripts/dtdcheck "$work"/wheel/dtdcheck/*.so
  [[ -z $(readelf --wide --dyn-syms "$work"/wheel/dtdcheck/*.so | grep -E 'GLOBAL|WEAK|UNIQUE' | grep -vE ' UND | dtdcheck_') ]]
  ls "$work"/{archive/share/doc/dtdcheck,wheel/*.dist-info/licenses}/libraries/{libxml2,libarchive,libzstd,bzip2,libfmt} >/dev/null
}

test_x86_64() {
  local version library inside
  check_release x86_64 --x86_64
  for version in $oldest_python $newest_python; do
    require_conda "python-$version" "python=$version"
    install_in "$version" "$conda/python-$version/bin/python" "$wheel"
    python_tests "$work/$version" package golden
  done
  transcripts "$work/archive/bin"
  cd "$work"
  check_prefix archive
  # A system that has nothing but the old C library.
  for library in ld-linux-x86-64.so.2 libc.so.6 libm.so.6 libdl.so.2 librt.so.1 libpthread.so.0; do
    install -D -t archive/lib64 "$sysroot/lib64/$library"
  done
  cp -r dtds archive
  for compress in gzip xz bzip2 'zstd -q'; do $compress -k archive/dtds/memo/april.xml; done
  inside=(chroot archive /bin/dtdcheck)
  ((EUID == 0)) || inside=(unshare --map-root-user "${inside[@]}")
  says 1 ambiguous-model "${inside[@]}" lint dtds/memo
  says 1 '6 files: 5 valid, 1 invalid' "${inside[@]}" validate dtds/memo
  says 1 '1 valid, 1 invalid' "${inside[@]}" validate --catalog dtds/recipe/catalog.xml dtds/recipe
}

test_aarch64() {
  require_packages "${qemu_packages[@]}"
  check_release aarch64 --arm64
  mkdir "$work/bin"
  says 1 '1 valid, 1 invalid' qemu-aarch64 -L "$sysroot" "$work/archive/bin/dtdcheck" validate dtds/memo
  # With -L that folder stands for / too, which --restrict cannot work with. So the loader is run by name
  # instead, and a later one, as that of glibc 2.17 would then run each constructor twice.
  require_conda glibc-arm sysroot_linux-aarch64=2.28
  sysroot=$conda/glibc-arm/aarch64-conda-linux-gnu/sysroot
  local emulate=(env "GCONV_PATH=$sysroot/usr/lib64/gconv" qemu-aarch64 "$sysroot/lib64/ld-linux-aarch64.so.1"
    --library-path "$sysroot/lib64")
  printf '#!/bin/sh\nexec %s %s "$@"\n' "${emulate[*]@Q}" "$work/archive/bin/dtdcheck" >"$work/bin/dtdcheck"
  chmod +x "$work/bin/dtdcheck"
  transcripts "$work/bin"
  require_conda python-arm --platform linux-aarch64 --no-pyc python=3.13
  local python=("${emulate[@]}" "$conda/python-arm/bin/python")
  "${python[@]}" -m pip install --quiet --no-compile --target "$work/packages" "$wheel"
  # A program under QEMU cannot start another for Arm, so the tests of processes are left out.
  PYTHONPATH=$work/packages "${python[@]}" tests/python/package_test.py Sources Misuse Fixing Dtds Threads Manual
}

# server_of EXTENSION: names the program that it chooses, once that has answered as a language server.
server_of() {
  rm -rf "$work/extension"
  unzip -qo "$1" -d "$work"
  PATH=/nowhere "$(node -p process.execPath)" - "$work" <<'END'
const work = process.argv[2];
require(`${work}/extension/out/server.js`).chooseServer(`${work}/extension`, "missing").then(({ command, args, options }) => {
  const body = JSON.stringify({ id: 1, method: "initialize", params: {} });
  const input = `Content-Length: ${body.length}\r\n\r\n${body}`;
  require("assert").match(String(require("child_process").spawnSync(command, args, { ...options, input }).stdout), /serverInfo/);
  console.log([command, ...args].find((word) => word.startsWith(work)).slice(work.length + 1));
});
END
}

test_extensions() {
  local processor
  command -v npm >/dev/null || require_packages npm
  cd editors/vscode
  rm -f ./*.vsix
  npm install --ignore-scripts --no-audit --no-fund
  npm run lint
  npm run package -- linux linux-arm64 any
  for processor in x64:X86-64 arm64:AArch64; do
    unzip -qoj dtdcheck-linux-"${processor%:*}"-*.vsix extension/program/bin/dtdcheck -d "$work"
    readelf --file-header "$work/dtdcheck" | grep "Machine:.*${processor#*:}"
    needs_only_old_glibc "$work/dtdcheck"
  done
  # The program for Arm cannot start here, so that extension must fall back.
  says 0 '^extension/program/bin/dtdcheck$' server_of dtdcheck-linux-x64-*.vsix
  says 0 '^extension/wasm/command.js$' server_of dtdcheck-linux-arm64-*.vsix
  says 0 '^extension/wasm/command.js$' server_of dtdcheck-[0-9]*.vsix
}

test_source() {
  local tools=$conda/libcxx
  require_conda libcxx clangxx=21 libcxx-devel=21 fmt=12 libboost-devel=1.91 libxml2-devel=2.15 libarchive \
    libutf8proc zlib cli11 nlohmann_json libhwy cpp-expected tomlplusplus pkgconf
  require_conda "python-$newest_python" "python=$newest_python"
  # Those that git tracks or would, as they are now.
  git init --quiet "$work/repository"
  git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$work/repository"
  commit "$work/repository"
  # The two macros make iterators other than pointers.
  CC=$tools/bin/clang CXX=$tools/bin/clang++ CMAKE_PREFIX_PATH=$tools CXXFLAGS="-stdlib=libc++ \
    -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW" \
    CMAKE_ARGS='-DCMAKE_CXX_FLAGS_RELEASE=-O0 -DCMAKE_COMPILE_WARNING_AS_ERROR=ON' \
    install_in built "$conda/python-$newest_python/bin/python" "git+file://$work/repository"
  grep -qa NSt3__1 "$work/built/bin/dtdcheck"  # The namespace of libc++.
  python_tests "$work/built" package
  transcripts "$work/built/bin"
}

test_lint() {
  require_conda python-tools ruff=0.15.9 mypy=1.19.1
  "$conda/python-tools/bin/ruff" check --no-cache
  "$conda/python-tools/bin/ruff" format --no-cache --check
  "$conda/python-tools/bin/mypy" --cache-dir "$work"
}

"test_$1"
