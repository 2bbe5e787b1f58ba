# shellcheck shell=bash
# Part of ./dev: builds the static command, and makes the .deb and the tarball.
# shellcheck disable=SC2154 # ./dev sets the variables.

# Runs CMake's configure step, which downloads each source that PAWL_SOURCES lacks. Its trace of a
# failed download gives way to a message that says what to do.
configure_with_sources() {
  local output name
  output=$(cmake "$@" -DPAWL_SOURCES="${PAWL_SOURCES:-}" 2>&1 </dev/null) && return
  name=$(sed -n 's/^-- \(.*\) is not installed; downloading it$/\1/p' <<<"$output" | tail -n 1)
  if grep -qE 'No network:|Each download failed|Failed to clone repository' <<<"$output"; then
    say "the tarball needs the source of $name, which could not be downloaded."
    say "Connect to the network, or unpack the releases that cmake/sources.cmake pins into"
    say "DIR/{highway,zlib,zstd,xz,utf8proc,bzip2,lz4,libarchive}, and run:"
    say "  PAWL_SOURCES=DIR ./dev package tarball"
  else
    echo "$output" >&2
    say "failed: cmake $*"
  fi
  exit 2
}

# build_static PRESET [CMAKE_OPTION...]: first builds the command's C libraries, with those options.
build_static() {
  local preset=$1 libraries=$PWD/build/$1/libraries
  shift
  PAWL_PROCESSOR=$(uname -m)
  export PAWL_PROCESSOR=${PAWL_PROCESSOR/arm64/aarch64}
  say "building the C libraries into build/$preset/libraries"
  configure_with_sources -S cmake/static_libraries -B "$libraries" -G Ninja \
    -DCMAKE_BUILD_TYPE=Release --toolchain "$PWD/cmake/toolchains/zig.cmake" \
    -DPAWL_ZIG_TARGET="$PAWL_PROCESSOR-linux-musl" -DPAWL_ZIG_PREFIX="$libraries/prefix" "$@"
  quietly cmake --build "$libraries" -j "$jobs"
  say "building into build/$preset"
  configure_with_sources --preset "$preset"
  build "$preset"
}

package_deb() {
  need_packages "${build_packages[@]}" dpkg-dev file
  build release
  cpack --config build/release/CPackConfig.cmake -B dist
}

package_tarball() {
  need_packages git
  need_zig
  build_static static
  cpack --config build/static/CPackConfig.cmake -B dist
}

make_packages() {
  local kind
  (($#)) || set -- deb tarball
  for kind in "$@"; do
    if [[ $kind != deb && $kind != tarball ]]; then
      say "there is no package '$kind'; choose deb or tarball"
      exit 2
    fi
    "package_$kind"
  done
}
