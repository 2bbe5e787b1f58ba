# shellcheck shell=bash
# Part of ./dev: installs the packages and tools that a task needs.

say() { echo "dev: $*" >&2; }

# Shows a command's output only if it fails, and leaves standard input to the program under test.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    say "failed: $*"
    exit 2
  }
}

# Runs a command while no other ./dev of this checkout is installing anything.
exclusively() {
  mkdir -p build
  {
    if command -v flock >/dev/null; then flock 9; fi
    "$@" 9>&- # A service that it starts must not keep the lock.
  } 9>build/install.lock
}

need_packages() {
  if ! command -v apt-get >/dev/null; then
    say "there is no apt here; if a step fails, install your system's equivalents of: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "as root, run: apt-get install ${missing[*]}"
      exit 2
    fi
    as_root=(sudo)
  fi
  say "installing with apt-get: ${missing[*]}"
  exclusively quietly "${as_root[@]}" apt-get update
  exclusively quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

# For tools that people often have from elsewhere than apt.
need_tool() {
  command -v "$1" >/dev/null || need_packages "$2"
}

# need_python FOLDER FILE: installs a requirements file into build/FOLDER, and puts that on PATH.
need_python() {
  local venv=$PWD/build/$1 requirements=$2
  if ! cmp -s "$requirements" "$venv/$requirements"; then
    need_packages python3-venv
    say "installing $requirements into build/$1"
    [[ -x $venv/bin/pip ]] || exclusively python3 -m venv "$venv"
    exclusively quietly "$venv/bin/pip" install --no-compile -r "$requirements"
    cp "$requirements" "$venv"
  fi
  PATH=$venv/bin:$PATH
}

need_test_tools() { need_python venv requirements-dev.txt; }

need_all_tools() {
  need_test_tools
  need_python venv requirements-tools.txt
}

# zig and the newest CMake. They live apart, so that the other builds use the system's CMake.
need_zig() {
  need_packages ninja-build
  need_python venv-cross requirements-cross.txt
  PATH=$(python -c 'import ziglang; print(ziglang.__path__[0])'):$PATH
  export ZIG_GLOBAL_CACHE_DIR=$PWD/build/zig-cache ZIG_LOCAL_CACHE_DIR=$PWD/build/zig-cache
}

need_sources() {
  need_packages xz-utils
  quietly scripts/fetch-sources build/sources
  export CMAKE_POLICY_VERSION_MINIMUM=3.5 # CMake 4 refuses Debian 12's utf8proc otherwise.
}

use_ccache() {
  need_packages ccache
  command -v ccache >/dev/null || return 0
  export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache
}
