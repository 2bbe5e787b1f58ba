# The pawl command. All but main.cpp is a library, which the fuzzers link too.
find_package(Threads REQUIRED)

add_library(
  pawl_cli_core STATIC
  input/input.cpp
  input/spill.cpp
  input/walker.cpp
  input/window.cpp
  options/completions.cpp
  options/manual.cpp
  options/parse.cpp
  options/rules.cpp
  options/setters.cpp
  options/table.cpp
  output/colors.cpp
  output/console.cpp
  output/group_printer.cpp
  output/line_printer.cpp
  output/output.cpp
  output/progress.cpp
  run/run.cpp
  run/scheduler.cpp
  search/lines/block.cpp
  search/lines/file_scan.cpp
  search/lines/line_search.cpp
  search/lines/piece.cpp
  search/lines/selection.cpp
  search/match/byte_matcher.cpp
  search/match/characters.cpp
  search/match/folding.cpp
  search/match/matcher.cpp
  search/match/unicode_matcher.cpp
  search/match/words.cpp)
pawl_strict(pawl_cli_core)
target_include_directories(pawl_cli_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pawl_cli_core PUBLIC pawl::pawl Threads::Threads)
target_compile_definitions(pawl_cli_core PUBLIC _FILE_OFFSET_BITS=64)
set_source_files_properties(main.cpp options/manual.cpp
                            PROPERTIES COMPILE_DEFINITIONS PAWL_VERSION="${PROJECT_VERSION}")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
  # GCC 12 wrongly sees an overlap in `"x" + std::string()`.
  set_source_files_properties(options/completions.cpp options/manual.cpp output/progress.cpp
                              PROPERTIES COMPILE_OPTIONS -Wno-restrict)
endif()
include(bytes.cmake)
add_subdirectory(explain)

add_executable(pawl_cli main.cpp)
pawl_strict(pawl_cli)
target_link_libraries(pawl_cli PRIVATE pawl_cli_core pawl_explain)
set_target_properties(pawl_cli PROPERTIES OUTPUT_NAME pawl RUNTIME_OUTPUT_DIRECTORY
                                                           ${PROJECT_BINARY_DIR})

# Loading the shared C++ runtime takes longer than a whole search of a small file. A shared libpawl
# loads it anyway, and sanitizers need it.
get_target_property(library_type pawl::pawl TYPE)
if(library_type STREQUAL "STATIC_LIBRARY" AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  include(CheckLinkerFlag)
  set(lean_start -static-libstdc++ -static-libgcc LINKER:--as-needed,--gc-sections)
  check_linker_flag(CXX "${lean_start}" PAWL_HAS_STATIC_RUNTIME)
  if(PAWL_HAS_STATIC_RUNTIME)
    target_link_options(pawl_cli PRIVATE ${lean_start})
  endif()
endif()

if(PAWL_INSTALL)
  include(install.cmake)
endif()
