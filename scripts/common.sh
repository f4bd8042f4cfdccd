# shellcheck shell=bash
# What the scripts share. Source it; it prints to standard error only.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
  g++ cmake ninja-build pkg-config ccache
  coinor-libclp-dev libbz2-dev zlib1g-dev liblapack-dev
  libcli11-dev libfmt-dev libsimdjson-dev libtbb-dev nlohmann-json3-dev
  libopenmpi-dev openmpi-bin libsundials-dev
  librandom123-dev libeigen3-dev libgmock-dev libgtest-dev
)

# install_missing PACKAGE...
install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming the equivalents of these packages are installed: $*" >&2
    return
  fi

  local installed package missing=() as_root=()
  installed=$(dpkg-query --show --showformat='${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed == *$'\n'"$package installed"* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null </dev/null
}

# Makes sure that python3 or .cache/venv/bin/python can import Pyomo; tests/pyomo tries both.
install_pyomo() {
  local python venv=$root/.cache/venv
  for python in python3 "$venv/bin/python"; do
    if "$python" -c "import pyomo" 2>/dev/null; then return; fi
  done
  install_missing python3 python3-venv ca-certificates &&
    echo "Installing Pyomo into $venv" >&2 &&
    python3 -m venv "$venv" >&2 &&
    "$venv/bin/python" -m pip install --quiet pyomo >&2
}

# configure [CMAKE OPTION]...
# Sets up build/ for an optimized build. An existing folder keeps its generator.
configure() {
  install_missing "${build_packages[@]}"
  if [[ ! -f $root/build/build.ninja && ! -f $root/build/Makefile ]]; then
    rm -f "$root/build/CMakeCache.txt" # left by a configuration that failed
    set -- -G Ninja "$@"
    echo "Building for the first time. On two cores this takes several minutes." >&2
  elif (($# == 0)) && grep -qs '^CMAKE_BUILD_TYPE:STRING=Release$' "$root/build/CMakeCache.txt"; then
    return
  fi
  cmake -S "$root" -B "$root/build" -DCMAKE_BUILD_TYPE=Release "$@" >&2
}

# build TARGET
# Scripts that start at the same time take turns.
build() {
  flock "$root/build" \
    cmake --build "$root/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "$1" </dev/null |
    sed -u '/^ninja: no work to do\.$/d; /Re-checking globbed directories/d' >&2
}
