# Pattern lists, occurrences and rewriting.
include(${CMAKE_CURRENT_LIST_DIR}/text_input.cmake)
target_link_libraries(pawl_cli_core PUBLIC pawl_text_input)
target_sources(
  pawl_cli_core
  PRIVATE options/pattern_file.cpp
          options/pattern_list.cpp
          options/values.cpp
          output/escape.cpp
          output/records.cpp
          output/replacement_file.cpp
          search/finder.cpp
          search/hints.cpp
          search/occurrence_patterns.cpp
          search/occurrence_search.cpp
          search/rewriter.cpp)
