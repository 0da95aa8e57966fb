# Shared by tools/run, tools/test and .ci/run. All chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

build_packages=(libasmjit-dev g++ cmake ninja-build libboost1.81-dev librange-v3-dev libfmt-dev libedit-dev catch2
  libssl-dev zlib1g-dev libsqlite3-dev libffi-dev libutf8proc-dev nlohmann-json3-dev)

is_installed() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }

# Installs whichever of the named Debian packages are missing. Elsewhere, CMake says what it lacks.
install_packages() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 0
  local missing=() package as_root=()
  for package in "$@"; do
    [[ $package == libboost1.81-dev ]] && has_new_boost && continue
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "snobol: installing missing packages with apt-get: ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  # Releases after Debian 12 have a new enough Boost under the plain name.
  apt-cache show libboost1.81-dev >/dev/null 2>&1 || missing=("${missing[@]/libboost1.81-dev/libboost-dev}")
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
} >&2 </dev/null

has_new_boost() {
  local version
  version=$(sed -n 's/^#define BOOST_VERSION //p' /usr/include/boost/version.hpp 2>/dev/null)
  ((${version:-0} >= 108100))
}

# build PRESET FOLDER [TARGET]: says nothing if there is nothing to do. The lock lets several runs start at once.
build() {
  local preset=$1 folder=$root/$2 target=${3:-all}
  mkdir -p "$folder"
  (
    flock 9
    cd "$root"
    [[ -f $folder/build.ninja || -f $folder/Makefile ]] || cmake --preset "$preset"
    cmake --build "$folder" --target "$target" --parallel "$(nproc)" |
      { grep --line-buffered -v -e '^ninja: no work to do' -e 'Re-checking globbed directories' || true; }
  ) 9>"$folder/.lock"
} >&2 </dev/null
