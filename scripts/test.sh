# shellcheck shell=bash
# Part of ./dev: the parts of the test suite. Each installs and builds what it needs, so runs alone.
# shellcheck disable=SC2154 # ./dev sets the variables.

everyday_parts=(library command python)
extra_parts=(browser packages asan tsan cpus arm windows musl macos)

build_with_tests() {
  need_packages "${check_packages[@]}"
  use_ccache
  build "$@"
}

run_ctest() { ctest --preset "$1" -j "$jobs"; }

# Runs pytest on the command that a preset has built.
run_command_tests() {
  need_packages git "${command_test_packages[@]}"
  need_test_tools
  PAWL=$PWD/build/$1/pawl PAWL_BUILD=$PWD/build/$1 \
    pytest -q -n "$jobs" --ignore tests/explain/test_explain_page.py "${@:2}"
}

test_library() {
  build_with_tests dev
  run_ctest dev
}

test_command() {
  build_with_tests dev
  run_command_tests dev tests/cli tests/explain tests/test_layers.py
}

test_python() {
  need_packages "${check_packages[@]}" "${command_test_packages[@]}" # They make the same files.
  need_test_tools
  use_ccache
  pytest -q -m 'not slow' tests/python
}

test_browser() {
  need_packages chromium chromium-driver firefox-esr fonts-dejavu-core
  need_all_tools
  build_with_tests dev
  # Each browser starts once, in one worker.
  pytest -q -n 2 --dist loadgroup -k 'not webkit' tests/explain/test_explain_page.py
}

# Runs only when it is named, as WebKit is slow to install.
test_webkit() {
  need_packages webkit2gtk-driver xvfb xauth fonts-dejavu-core
  need_all_tools
  build_with_tests dev
  xvfb-run -a -s '-screen 0 2560x1600x24' pytest -q -k webkit tests/explain/test_explain_page.py
}

test_packages() {
  need_packages make pkg-config dpkg-dev file
  need_all_tools
  build_with_tests dev
  pytest -q --ignore tests/package/test_static_command.py tests/package
  pytest -q -m slow tests/python
}

test_asan() {
  need_packages "${clang_packages[@]}"
  build_with_tests asan
  run_ctest asan
  PAWL_ROUNDS=${PAWL_ROUNDS:-20} run_command_tests asan -m 'not heavy' tests/cli
}

test_tsan() {
  need_packages "${clang_packages[@]}"
  build_with_tests tsan
  run_ctest tsan
}

# on_cpu MODEL BACKEND FILTER: the library must choose that back end, though it is asked for the best.
on_cpu() {
  echo "$1: $2"
  PAWL_BACKEND=avx512 PAWL_TEST_EXPECT=$2 PAWL_ROUNDS=${PAWL_ROUNDS:-50} quietly \
    qemu-x86_64 -cpu "$1" build/dev/tests/library_test --gtest_brief=1 --gtest_filter="$3"
}

# One x86-64 binary must run on old processors, and on a virtual one that hides a feature.
test_cpus() {
  [[ $(uname -m) == x86_64 ]] || return 0
  need_packages qemu-user
  build_with_tests dev
  local feature quick='-Huge.*:*Exhaustive*'
  on_cpu qemu64 scalar "$quick"
  on_cpu Nehalem ssse3 "$quick"
  on_cpu Haswell,-aes,-pclmulqdq avx2 "$quick"
  for feature in sse4.1 sse4.2 popcnt xsave avx fma f16c avx2 bmi2; do # Without bmi1, glibc itself fails.
    on_cpu "Haswell,-$feature" ssse3 '-*'
  done
}

test_arm() {
  need_packages qemu-user
  need_tool aarch64-linux-gnu-g++ g++-aarch64-linux-gnu
  need_sources
  build_with_tests aarch64
  run_ctest aarch64
}

test_windows() {
  need_packages cmake ninja-build g++-mingw-w64-x86-64-posix wine wine64
  need_sources
  use_ccache # The tests compile once for both kinds of library.
  build windows
  build windows-dll

  # Whether a misaligned spill faults depends on the caller's stack, so the tests could miss one.
  local code
  code=$(x86_64-w64-mingw32-objdump -d build/windows-dll/src/libpawl.dll)
  if grep -m 3 -E 'vmov(dqa|ap)[a-z0-9]* .*(%[yz]mm.*\(|\(.*%[yz]mm)' <<<"$code"; then
    say "the DLL has vector moves that need an aligned address"
    exit 1
  fi

  local dll
  export WINEPREFIX=$PWD/build/wine WINEDEBUG=-all WINEPATH=$PWD/build/windows-dll/src
  for dll in libstdc++-6.dll libwinpthread-1.dll; do
    WINEPATH+=";$(dirname "$(x86_64-w64-mingw32-g++-posix -print-file-name=$dll)")"
  done
  # Wine's services start here and stay, or else ctest would wait for each test's to end.
  mkdir -p "$WINEPREFIX"
  trap 'wineserver --kill' EXIT
  wineserver --persistent
  WINEDLLOVERRIDES='mscoree,mshtml=' wineboot >build/wine.log 2>&1
  run_ctest windows
  run_ctest windows-dll
}

test_musl() {
  need_zig
  need_sources
  PAWL_SOURCES=$PWD/build/sources build_static musl -DCMAKE_C_FLAGS_RELEASE=-O1
  run_ctest musl
  PAWL_ROUNDS=${PAWL_ROUNDS:-20} run_command_tests musl tests/cli tests/explain \
    tests/package/test_static_command.py
}

test_macos() {
  need_packages file
  need_zig
  need_sources
  local processor
  for processor in arm64 x86_64; do
    build "macos-$processor"
    file "build/macos-$processor/pawl" | grep "Mach-O 64-bit $processor executable"
  done
}

run_tests() {
  local name part parts=() times=() start
  (($#)) || set -- "${everyday_parts[@]}"
  for name in "$@"; do
    if [[ $name == all ]]; then
      parts+=("${everyday_parts[@]}" "${extra_parts[@]}")
    elif [[ $name == extra ]]; then
      parts+=("${extra_parts[@]}")
    elif declare -F "test_$name" >/dev/null; then
      parts+=("$name")
    else
      say "there is no part '$name' to test"
      usage >&2
      exit 2
    fi
  done
  for part in "${parts[@]}"; do
    say "testing: $part"
    start=$SECONDS
    ("test_$part") # In a subshell, so that its tools and settings stay its own.
    times+=("$part $((SECONDS - start)) s,")
    say "$part passed in $((SECONDS - start)) s"
  done
  say "passed: ${times[*]} $SECONDS s in all"
}
