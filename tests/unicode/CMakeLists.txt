# The shared library hides these functions, so the test compiles them itself.
set(unicode ${PROJECT_SOURCE_DIR}/src/unicode)
add_executable(unicode_test unicode_test.cpp ${unicode}/normalization.cpp ${unicode}/properties.cpp)
target_compile_features(unicode_test PRIVATE cxx_std_20)
target_include_directories(unicode_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(unicode_test PRIVATE GTest::gtest_main Threads::Threads)
pawl_compile_quickly(unicode_test)
add_test(NAME unicode_test COMMAND unicode_test --gtest_brief=1)
