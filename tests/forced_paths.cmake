# Runs the comparisons with naive searches, and the work counts, with each path of the engines forced.
add_executable(paths_test support/forced_paths.cpp support/main.cpp)
target_include_directories(paths_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(paths_test PRIVATE test_support set_answers character_answers ${instrumented})
pawl_compile_quickly(paths_test)

# Each case is forced on the best back end and on one other, so that every back end has some.
set(PAWL_PATH_ROUNDS 150 CACHE STRING "Random inputs for each forced path")
set(others avx2 ssse3 scalar)
function(pawl_force name)
  cmake_parse_arguments(PARSE_ARGV 1 paths "" "BAN;TAKE;SHUN" "")
  set(settings "PAWL_BAN=${paths_BAN};PAWL_TAKE=${paths_TAKE};PAWL_SHUN=${paths_SHUN};PAWL_ROUNDS=${PAWL_PATH_ROUNDS}")
  list(POP_FRONT others other)
  set(others ${others} ${other} PARENT_SCOPE)
  set(filter "-Huge.*:*Exhaustive*:*EverySplit*:*EveryPair*:*Thousands*:*ALongSpelling*")
  add_test(NAME paths.${name} COMMAND paths_test --gtest_brief=1 --gtest_filter=${filter})
  set_tests_properties(paths.${name} PROPERTIES ENVIRONMENT "${settings}")
  if(TARGET linearity_test) # Not under the sanitizers, where each run takes ten times as long.
    add_test(NAME paths.${name}.${other} COMMAND paths_test --gtest_brief=1 --gtest_filter=${filter})
    set_tests_properties(
      paths.${name}.${other} PROPERTIES ENVIRONMENT "${settings};PAWL_SEED=10000;PAWL_BACKEND=${other}"
                                        SKIP_RETURN_CODE 77)
    add_test(NAME work.${name} COMMAND linearity_test --gtest_brief=1 --gtest_filter=*Linearity.*/1:OptionWork.*)
    set_tests_properties(work.${name} PROPERTIES ENVIRONMENT "PAWL_BAN=${paths_BAN}")
  endif()
endfunction()

pawl_force(teddy BAN "kmp qgrams wide_qgrams word_starts" TAKE "teddy verifier case_probes" SHUN "word_starts")
pawl_force(qgrams BAN "kmp teddy wide_qgrams word_starts first_seed" TAKE "qgrams" SHUN "teddy wide_qgrams")
pawl_force(wide_qgrams BAN "teddy qgrams" TAKE "wide_qgrams word_starts")
pawl_force(no_automaton BAN "kmp automaton case_probes" TAKE "prefix_index folding" SHUN "case_probes")
pawl_force(trie BAN "kmp verifier dfa case_probes" TAKE "automaton tails" SHUN "dfa")
pawl_force(dfa BAN "kmp verifier tails" TAKE "dfa" SHUN "tails")
