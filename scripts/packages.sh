# Sourced by the other scripts: what each job needs, as packages of Debian and conda-forge.

build_packages=(g++ cmake ninja-build pkgconf libboost-dev libxml2-dev zlib1g-dev libfmt-dev
  nlohmann-json3-dev libcli11-dev libhwy-dev libutf8proc-dev libtomlplusplus-dev libexpected-dev
  libarchive-dev libisal-dev)
# What the system's libarchive and libxml2 need when they are linked statically.
static_packages=(libicu-dev liblzma-dev libbz2-dev libzstd-dev liblz4-dev nettle-dev libacl1-dev)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev git patch gzip dpkg-dev file libxml2-utils
  xz-utils bzip2 zstd zip curl openssl "${static_packages[@]}" python3 python3-yaml
  neovim lintian pre-commit zsh docbook-xml)

# For the programs for any Linux, and for running the one for Arm here.
linux_packages=(dpkg-dev make liblzma-dev libzstd-dev python3)
qemu_packages=(qemu-user)

# For WebAssembly, and for the page's tests.
wasm_packages=(dpkg-dev make python3 zip)
browser_packages=(chromium firefox-esr)

# For the program for Windows, and for running it here.
windows_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev dpkg-dev zip unzip)
wine_packages=(wine wine64)

is_installed() {
  dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# Installs those that are missing. Without apt it can only name them, if the build then fails.
require_packages() {
  wanted_packages=("$@")
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
  local missing=() as_root=() package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || { echo "Install those as root, then try again." >&2; return 2; }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}" >&2
}

# require_conda NAME ARGUMENT...: makes the environment build/conda/NAME, from the project's root.
require_conda() {
  local folder=$PWD/build/conda/$1 micromamba=${MAMBA_EXE:-micromamba}
  [[ $(cat "$folder/made-of" 2>/dev/null) != "$folder ${*:2}" ]] || return 0
  command -v "$micromamba" >/dev/null ||
    { echo "This needs micromamba, to install from conda-forge: ${*:2}" >&2; return 2; }
  rm -rf "$folder"
  "$micromamba" create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "${@:2}" >&2
  echo "$folder ${*:2}" >"$folder/made-of"
}

# The programs that scripts/release builds for Linux start on this GNU C library, and on any later.
oldest_glibc=2.17

# require_old_linux_compiler MACHINE
require_old_linux_compiler() {
  local platform=linux-${1#x86_}
  require_conda "gcc-$1" "gxx_impl_$platform=14.3.0" "sysroot_$platform=$oldest_glibc"
  # These would make every program look for libraries in the compiler's own folder.
  rm -f "build/conda/gcc-$1"/lib/gcc/*/*/specs
}

require_emscripten() { require_conda emscripten emscripten=4.0.9; }

# In a folder that has a package-lock.json.
require_node_modules() {
  command -v npm >/dev/null || require_packages npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --ignore-scripts --no-audit --no-fund >&2
}

# configure PRESET [OPTION...], from the project's root.
configure() {
  cmake --preset "$@" >&2 && return 0
  rm -f "build/$1/build.ninja"
  echo "Configuring failed: what is missing is named above. The build needs your" >&2
  echo "system's equivalents of these Debian packages: ${wanted_packages[*]}" >&2
  return 2
}
