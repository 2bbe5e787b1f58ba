# Each dependency is the system's copy if there is one, and a pinned download otherwise.
include(FetchContent)

# Code that is compiled or linked into pawl ships with its licence: the first of these files to exist.
function(pawl_install_notice name)
  foreach(file IN LISTS ARGN)
    if(PAWL_INSTALL AND EXISTS ${file})
      file(REAL_PATH ${file} file)
      install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pawl RENAME copyright.${name})
      return()
    endif()
  endforeach()
endfunction()

# Sets PAWL_HIGHWAY_INCLUDE_DIR. Only the headers are used: loading libhwy slows every start.
function(pawl_find_highway)
  find_path(PAWL_HIGHWAY_INCLUDE_DIR hwy/highway.h DOC "The folder that holds hwy/highway.h")
  if(NOT PAWL_HIGHWAY_INCLUDE_DIR)
    message(STATUS "Highway (Debian: libhwy-dev) is not installed; downloading it")
    FetchContent_Declare(
      pawl_highway
      GIT_REPOSITORY https://github.com/google/highway.git
      GIT_TAG 1.0.3
      GIT_SHALLOW ON
      SOURCE_SUBDIR hwy) # It has no CMakeLists.txt, so nothing is built.
    FetchContent_MakeAvailable(pawl_highway)
    set_property(CACHE PAWL_HIGHWAY_INCLUDE_DIR PROPERTY VALUE ${pawl_highway_SOURCE_DIR})
  endif()
  pawl_install_notice(highway ${PAWL_HIGHWAY_INCLUDE_DIR}/LICENSE /usr/share/doc/libhwy-dev/copyright)
endfunction()

# Makes a CMake package's targets available.
macro(pawl_require package repository tag)
  FetchContent_Declare(
    ${package}
    GIT_REPOSITORY ${repository}
    GIT_TAG ${tag}
    SYSTEM
    FIND_PACKAGE_ARGS CONFIG)
  FetchContent_MakeAvailable(${package})
endmacro()
