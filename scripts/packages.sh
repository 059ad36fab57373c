# Sourced by the other scripts: what each job needs, as Debian packages.

build_packages=(g++ cmake ninja-build pkgconf libboost-dev libxml2-dev zlib1g-dev libfmt-dev
  nlohmann-json3-dev libcli11-dev libhwy-dev libutf8proc-dev libtomlplusplus-dev libexpected-dev
  libarchive-dev libisal-dev)
# What libarchive and libxml2 need when they are linked statically.
static_packages=(libicu-dev liblzma-dev libbz2-dev libzstd-dev liblz4-dev nettle-dev libacl1-dev)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev git patch gzip dpkg-dev file libxml2-utils
  xz-utils bzip2 zstd zip curl openssl "${static_packages[@]}" python3 python3-selenium python3-yaml chromium
  chromium-driver neovim lintian pre-commit zsh docbook-xml)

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

# configure PRESET [OPTION...], from the project's root.
configure() {
  cmake --preset "$@" >&2 && return 0
  rm -f "build/$1/build.ninja"
  echo "Configuring failed: what is missing is named above. The build needs your" >&2
  echo "system's equivalents of these Debian packages: ${wanted_packages[*]}" >&2
  return 2
}
