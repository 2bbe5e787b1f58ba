# A mistake that new users make must give one error, which says what to do.
add_library(misuse_control OBJECT misuse.cpp)
target_link_libraries(misuse_control PRIVATE pawl::pawl)
if(CMAKE_CROSSCOMPILING OR MSVC)
  return()
endif()

function(pawl_refuses name sentence)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
  add_test(NAME misuse.${name} COMMAND ${CMAKE_CXX_COMPILER} ${flags} -fsyntax-only
                                       -I${PROJECT_SOURCE_DIR}/include ${ARGN})
  set_tests_properties(
    misuse.${name} PROPERTIES ENVIRONMENT LC_ALL=C PASS_REGULAR_EXPRESSION "error:[^\n]*${sentence}"
                              FAIL_REGULAR_EXPRESSION "error:.*error:")
endfunction()

set(source ${CMAKE_CURRENT_SOURCE_DIR}/misuse.cpp)
pawl_refuses(single_pass "use pawl::Matcher" -std=c++20 -DSINGLE_PASS ${source})
pawl_refuses(string_callback "must take a std::string_view" -std=c++20 -DSTRING_CALLBACK ${source})
pawl_refuses(offset_callback "must take a pawl::Match" -std=c++20 -DOFFSET_CALLBACK ${source})
foreach(header find matcher pattern_set pawl searcher stream tables)
  pawl_refuses(old_standard.${header} "pawl needs C\\+\\+20" -std=c++17 -include pawl/${header}.hpp
               ${source})
endforeach()
