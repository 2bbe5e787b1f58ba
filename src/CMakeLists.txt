pawl_find_highway()

# Builds the library under a name of the caller's choice: the tests make a copy that counts its work.
function(pawl_add_library target)
  set(sources
      characters/alphabet.cpp
      characters/character_automaton.cpp
      characters/character_search.cpp
      characters/character_skip.cpp
      characters/head_filter.cpp
      characters/letter_probes.cpp
      set/automaton.cpp
      secrets/encoded_forms.cpp
      secrets/escapes.cpp
      set/compiled_set.cpp
      set/filter_plan.cpp
      set/gram_sampler.cpp
      set/hop_table.cpp
      set/leftmost_links.cpp
      set/match_lists.cpp
      set/nibble_filter.cpp
      set/pattern_set.cpp
      set/set_filter.cpp
      set/start_filter.cpp
      set/step_table.cpp
      set/suffix_links.cpp
      set/trie.cpp
      simd/backend.cpp
      simd/cpu.cpp
      simd/kernels.cpp
      simd/set_kernels.cpp
      single/compiled_pattern.cpp
      single/find.cpp
      single/gram_filter.cpp
      single/pattern.cpp
      single/probes.cpp
      stream/redactor.cpp
      stream/replacer.cpp
      stream/scanner.cpp
      stream/secret_searches.cpp
      stream/splitter.cpp
      stream/stream.cpp
      unicode/normalization.cpp
      unicode/properties.cpp)
  list(TRANSFORM sources PREPEND ${pawl_SOURCE_DIR}/src/)
  add_library(${target} ${ARGN} ${sources})
  pawl_strict(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(
    ${target}
    PUBLIC $<BUILD_INTERFACE:${pawl_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${pawl_SOURCE_DIR}/src)
  target_include_directories(${target} SYSTEM PRIVATE ${PAWL_HIGHWAY_INCLUDE_DIR})
  # Splitting would turn the last conditional move of a loop into a branch.
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-split-paths>)
  # GCC cannot align Windows's stack to more than 16 bytes, yet spills AVX registers as if it had.
  if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR MATCHES "AMD64|86")
    target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
  set_target_properties(
    ${target}
    PROPERTIES POSITION_INDEPENDENT_CODE ON
               CXX_VISIBILITY_PRESET hidden
               VISIBILITY_INLINES_HIDDEN ON
               SOVERSION 1) # Rises whenever programs must be compiled again.
endfunction()

pawl_add_library(pawl)
add_library(pawl::pawl ALIAS pawl)

add_subdirectory(c)
