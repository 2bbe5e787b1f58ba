# The library's tests. Those of the command, the packages and Python are run by pytest.
pawl_require(GTest googletest)
pawl_require(nlohmann_json json)
find_package(Threads REQUIRED)

function(pawl_test_program target library)
  add_executable(${target} ${ARGN} support/main.cpp)
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE ${library} GTest::gtest Threads::Threads)
  pawl_compile_quickly(${target})
  foreach(backend IN LISTS PAWL_TEST_BACKENDS)
    add_test(NAME ${target}.${backend} COMMAND ${target} --gtest_brief=1)
    set_tests_properties(${target}.${backend} PROPERTIES SKIP_RETURN_CODE 77
                                                         ENVIRONMENT PAWL_BACKEND=${backend})
  endforeach()
endfunction()

# The comparisons with naive searches are compiled once, and run with each copy of the library.
function(pawl_test_objects target)
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE . ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_link_libraries(${target} PUBLIC GTest::gtest)
  pawl_compile_quickly(${target})
endfunction()

pawl_test_objects(test_support support/allocations.cpp support/differences.cpp support/pages.cpp)
pawl_test_objects(set_answers set/lists_test.cpp set/pattern_set_test.cpp stream/answers_test.cpp secrets/add_test.cpp)
pawl_test_objects(
  character_answers
  characters/answers_test.cpp
  characters/character_differences.cpp
  characters/examples_test.cpp
  options/answers_test.cpp
  options/examples_test.cpp
  # The naive search normalises with these, which a shared library hides.
  ${PROJECT_SOURCE_DIR}/src/unicode/normalization.cpp
  ${PROJECT_SOURCE_DIR}/src/unicode/properties.cpp)

pawl_test_program(
  library_test
  pawl
  generic/conveniences_test.cpp
  generic/kmp_test.cpp
  generic/searcher_test.cpp
  generic/worked_examples_test.cpp
  secrets/encoded_forms_test.cpp
  single/answers_test.cpp
  single/pattern_test.cpp
  single/short_cuts_test.cpp
  stream/stream_test.cpp)
target_link_libraries(library_test PRIVATE test_support set_answers nlohmann_json::nlohmann_json)
target_compile_definitions(library_test PRIVATE PAWL_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

pawl_test_program(characters_test pawl)
target_link_libraries(characters_test PRIVATE test_support character_answers)

pawl_test_program(threads_test pawl set/threads_test.cpp)

if(PAWL_TEST_LINEARITY)
  pawl_add_library(pawl_instrumented STATIC)
  target_compile_definitions(pawl_instrumented PUBLIC PAWL_INSTRUMENTED)
  pawl_test_program(linearity_test pawl_instrumented c/two_way_test.cpp linearity_test.cpp options/work_test.cpp
                    secrets/add_work_test.cpp set/work_test.cpp support/forced_paths.cpp)
  target_include_directories(linearity_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
  set(instrumented pawl_instrumented)
elseif(CMAKE_CXX_FLAGS MATCHES PAWL_INSTRUMENTED)
  set(instrumented pawl)
endif()
if(instrumented)
  include(forced_paths.cmake)
endif()

add_subdirectory(c)
add_subdirectory(misuse)
add_subdirectory(unicode)
