# libFuzzer targets, each of which checks answers. ctest makes a short run with a fixed seed;
# ./dev fuzz makes a long one.
# Mutations from compared values would differ from run to run, since some are addresses.
set(short_run -len_control=0 -max_len=1000 -use_cmp=0 -use_memmem=0)
set(runs 5000)

function(pawl_fuzzer target)
  add_executable(${target} ${ARGN})
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
  add_test(NAME ${target} COMMAND ${target} -seed=1 -runs=${runs} ${short_run})
endfunction()

# The fuzzers steer by the library's branches. Tracing its comparisons as well costs more than it finds.
target_compile_options(pawl PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)

add_library(fuzz_differences OBJECT ${PROJECT_SOURCE_DIR}/tests/support/differences.cpp
                                    ${PROJECT_SOURCE_DIR}/tests/characters/character_differences.cpp)
target_include_directories(fuzz_differences PUBLIC ${PROJECT_SOURCE_DIR}/tests
                                                   ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(fuzz_differences PUBLIC pawl)

foreach(name characters pattern secrets set stream)
  pawl_fuzzer(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_differences)
  foreach(backend IN LISTS PAWL_TEST_BACKENDS)
    add_test(NAME fuzz_${name}.${backend} COMMAND fuzz_${name} -seed=2 -runs=500 ${short_run})
    set_tests_properties(fuzz_${name}.${backend} PROPERTIES ENVIRONMENT PAWL_BACKEND=${backend})
  endforeach()
endforeach()

if(PAWL_BUILD_CLI)
  add_subdirectory(cli)
endif()

# These check every search, stream and filter on each input, so they make fewer runs.
set(runs 500)
# The naive search normalises with these files, which a shared library hides.
pawl_fuzzer(fuzz_folding folding.cpp ${PROJECT_SOURCE_DIR}/src/unicode/normalization.cpp
            ${PROJECT_SOURCE_DIR}/src/unicode/properties.cpp)
pawl_fuzzer(fuzz_signatures signatures.cpp)
target_link_libraries(fuzz_folding PRIVATE fuzz_differences)
target_link_libraries(fuzz_signatures PRIVATE fuzz_differences)
