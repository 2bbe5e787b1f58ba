# PAWL_QUICK_BUILD: builds for testing, in a fraction of the time. Most of a compiler's time goes on
# the standard headers, so each folder of a target is compiled as one file.

function(pawl_compile_quickly target)
  if(NOT PAWL_QUICK_BUILD)
    return()
  endif()
  if(NOT target STREQUAL "pawl") # The library is tested as it is optimised for users.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  # These would object to one file's names in another. Lint compiles each file alone.
  target_compile_options(${target} PRIVATE -Wno-shadow $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  # Later, once the target has all its sources.
  cmake_language(EVAL CODE "cmake_language(DEFER CALL pawl_join_folders ${target})")
endfunction()

function(pawl_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    # Highway includes the kernels' file again, and the tests' support replaces operator new.
    if(NOT name STREQUAL "support" AND NOT source MATCHES "/(kernels|backend).cpp$")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
    endif()
  endforeach()
endfunction()
