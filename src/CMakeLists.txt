pawl_find_highway()

# Builds the library under a name of the caller's choice: the tests make a copy that counts its work.
function(pawl_add_library target)
  set(sources
      engine/anchored_search.cpp
      engine/compile.cpp
      engine/direct_engine.cpp
      engine/engine.cpp
      engine/folded_search.cpp
      engine/folding_engine.cpp
      engine/kmp_engine.cpp
      engine/pattern.cpp
      engine/pattern_set.cpp
      engine/scanner.cpp
      kmp/compiled_pattern.cpp
      kmp/find.cpp
      kmp/gram_filter.cpp
      kmp/kernels.cpp
      kmp/probes.cpp
      secrets/encoded_forms.cpp
      secrets/escapes.cpp
      set/automaton.cpp
      set/dfa.cpp
      set/finder.cpp
      set/hex.cpp
      set/kernels.cpp
      set/leftmost_links.cpp
      set/many_patterns.cpp
      set/match_lists.cpp
      set/one_pattern.cpp
      set/perfect_hash.cpp
      set/prefilter_plan.cpp
      set/prefix_filter.cpp
      set/prefix_index.cpp
      set/qgram_filter.cpp
      set/signatures.cpp
      set/suffix_links.cpp
      set/teddy.cpp
      set/trie.cpp
      set/verifier.cpp
      simd/backend.cpp
      simd/cpu.cpp
      stream/redactor.cpp
      stream/replacer.cpp
      stream/rewrite.cpp
      stream/secret_searches.cpp
      stream/splitter.cpp
      stream/stream.cpp
      stream/tally.cpp
      text/boundaries.cpp
      text/case_probes.cpp
      text/fold_piece.cpp
      text/folded_text.cpp
      text/pattern_folder.cpp
      text/folding.cpp
      text/kernels.cpp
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
               SOVERSION 2) # Rises whenever programs must be compiled again.
endfunction()

pawl_add_library(pawl)
add_library(pawl::pawl ALIAS pawl)

add_subdirectory(c)
