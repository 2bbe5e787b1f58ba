# The library's tests. Those of the command, the packages and Python are run by pytest.
set(INSTALL_GTEST OFF)
set(BUILD_GMOCK OFF)
pawl_require(GTest https://github.com/google/googletest.git v1.14.0)
pawl_require(nlohmann_json https://github.com/nlohmann/json.git v3.11.3)
find_package(Threads REQUIRED)

function(pawl_test_program target library)
  add_executable(${target} ${ARGN} support/main.cpp)
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE ${library} GTest::gtest Threads::Threads)
  # The tests compile in a fraction of the time at -O1; the library keeps the build's own level.
  target_compile_options(${target} PRIVATE -O1)
  foreach(backend IN LISTS PAWL_TEST_BACKENDS)
    add_test(NAME ${target}.${backend} COMMAND ${target} --gtest_brief=1)
    set_tests_properties(${target}.${backend} PROPERTIES SKIP_RETURN_CODE 77
                                                         ENVIRONMENT PAWL_BACKEND=${backend})
  endforeach()
endfunction()

pawl_test_program(
  library_test
  pawl
  generic/kmp_test.cpp
  generic/worked_examples_test.cpp
  set/pattern_set_test.cpp
  single/answers_test.cpp
  single/pattern_test.cpp
  stream/answers_test.cpp
  stream/stream_test.cpp
  support/allocations.cpp
  support/differences.cpp)
target_link_libraries(library_test PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(library_test PRIVATE PAWL_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

# One x86-64 binary must run on old processors, and ignore a back end that they lack.
foreach(cpu_and_backend IN LISTS PAWL_TEST_EMULATED_CPUS)
  string(REPLACE "=" ";" cpu_and_backend ${cpu_and_backend})
  list(POP_FRONT cpu_and_backend cpu backend)
  add_test(NAME library_test.${cpu} COMMAND qemu-x86_64 -cpu ${cpu} $<TARGET_FILE:library_test>
                                            --gtest_brief=1 --gtest_filter=-Huge.*:*Exhaustive*)
  set_tests_properties(
    library_test.${cpu}
    PROPERTIES ENVIRONMENT "PAWL_BACKEND=avx512;PAWL_TEST_EXPECT=${backend};PAWL_ROUNDS=200")
endforeach()

pawl_test_program(threads_test pawl set/threads_test.cpp)

if(PAWL_TEST_LINEARITY)
  pawl_add_library(pawl_counting STATIC)
  target_compile_definitions(pawl_counting PUBLIC PAWL_COUNT_WORK)
  target_compile_options(pawl_counting PRIVATE -O1)
  pawl_test_program(linearity_test pawl_counting linearity_test.cpp)
  target_include_directories(linearity_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
endif()

add_subdirectory(c)
