# The pawl command.
find_package(Threads REQUIRED)
include(text_input.cmake)

add_subdirectory(explain)

add_executable(
  pawl_cli
  main.cpp
  input/name_filter.cpp
  input/packed.cpp
  input/place.cpp
  input/splicer.cpp
  input/version_control.cpp
  input/walker.cpp
  input/window.cpp
  options/completions.cpp
  options/manual.cpp
  options/pairs.cpp
  options/parse.cpp
  options/pattern_file.cpp
  options/pattern_list.cpp
  options/replacements.cpp
  options/rules.cpp
  options/secret_spellings.cpp
  options/setters.cpp
  options/suggestion.cpp
  options/table.cpp
  options/values.cpp
  output/colors.cpp
  output/console.cpp
  output/diff.cpp
  output/group_printer.cpp
  output/leak_check.cpp
  output/line_printer.cpp
  output/output.cpp
  output/progress.cpp
  output/records.cpp
  output/replacement_file.cpp
  run/run.cpp
  run/scheduler.cpp
  search/hints.cpp
  search/lines/block.cpp
  search/lines/empty_word.cpp
  search/lines/file_scan.cpp
  search/lines/line_matcher.cpp
  search/lines/line_search.cpp
  search/lines/piece.cpp
  search/lines/selection.cpp
  search/matcher.cpp
  search/occurrences/occurrence_count.cpp
  search/occurrences/occurrence_patterns.cpp
  search/occurrences/occurrence_search.cpp
  search/occurrences/tally_search.cpp
  search/rewrite/file_editor.cpp
  search/rewrite/real_path.cpp
  search/rewrite/rewriter.cpp
  search/rewrite/stray_secrets.cpp
  search/rewrite/text_rewriter.cpp
  system/limits.cpp
  system/location.cpp
  system/temporary_name.cpp
  text/escape.cpp
  text/locale.cpp
  text/normal_forms.cpp
  text/other_encodings.cpp
  text/pattern_list.cpp)
pawl_strict(pawl_cli)
target_include_directories(pawl_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(pawl_cli PRIVATE pawl::pawl pawl_explain pawl_text_input Threads::Threads)
set_source_files_properties(main.cpp options/manual.cpp
                            PROPERTIES COMPILE_DEFINITIONS PAWL_VERSION="${PROJECT_VERSION}")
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
