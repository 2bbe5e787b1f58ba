# Each dependency is the system's copy if there is one, and a pinned download otherwise.
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)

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
    pawl_fetch(highway)
    set_property(CACHE PAWL_HIGHWAY_INCLUDE_DIR PROPERTY VALUE ${source})
  endif()
  pawl_install_notice(highway ${PAWL_HIGHWAY_INCLUDE_DIR}/LICENSE /usr/share/doc/libhwy-dev/copyright)
endfunction()

# Adds the targets of a pinned release, from the CMakeLists.txt in its `folder`. Sets `source`.
function(pawl_add_fetched name folder)
  pawl_fetch(${name})
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # Lets the variables below override its options.
  foreach(option BUILD_SHARED_LIBS=OFF BUILD_TESTING=OFF ${pawl_options_${name}})
    string(REPLACE "=" ";" option ${option})
    set(${option})
  endforeach()
  add_subdirectory(${source}/${folder} ${PROJECT_BINARY_DIR}/_deps/${name} EXCLUDE_FROM_ALL SYSTEM)
  return(PROPAGATE source)
endfunction()

# Makes a CMake package's targets available.
macro(pawl_require package name)
  find_package(${package} CONFIG QUIET)
  if(NOT ${package}_FOUND)
    pawl_add_fetched(${name} .)
  endif()
endmacro()
