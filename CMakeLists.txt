cmake_minimum_required(VERSION 3.25)
project(
  pawl
  VERSION 0.3.0
  DESCRIPTION "Fast exact substring search, linear on any input"
  LANGUAGES C CXX)

include(CMakeDependentOption)
cmake_dependent_option(PAWL_BUILD_CLI "Build the pawl command" ${PROJECT_IS_TOP_LEVEL} "NOT WIN32" OFF)
option(PAWL_INSTALL "Add pawl's install rules" ${PROJECT_IS_TOP_LEVEL})
option(PAWL_INSTALL_LIBRARY "Install the library as well as the command" ON)
option(PAWL_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and examples" ON)
  option(PAWL_QUICK_BUILD "Compile quickly, for testing (needs GCC or Clang)" OFF)
  option(PAWL_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
  option(PAWL_BUILD_BENCH "Build the benchmarks (./dev bench fetches their peers)" OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

set(CMAKE_CXX_SCAN_FOR_MODULES OFF) # There are none, and the scan doubles the work of a build.

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/quick_build.cmake)
include(cmake/warnings.cmake)

add_subdirectory(src)

if(PAWL_BUILD_CLI)
  add_subdirectory(cli)
endif()
if(SKBUILD)
  add_subdirectory(python)
endif()
if(PAWL_INSTALL)
  include(cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  set(PAWL_TEST_BACKENDS avx512 avx2 ssse3 neon scalar CACHE STRING "Tested where they run")
  option(PAWL_TEST_LINEARITY "Test a second copy of the library, which counts its work" ON)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
  if(PAWL_BUILD_FUZZERS)
    add_subdirectory(fuzz)
  endif()
endif()
if(PAWL_BUILD_BENCH)
  add_subdirectory(bench)
endif()
