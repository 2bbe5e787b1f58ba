# Libraries that add formats or speed to pawl_text_input. A build that lacks one names it when a
# file needs it. Set PAWL_<name>_LIBRARY to OFF to do without one.

# One with a SONAME is big or rarely needed, so on Linux it is loaded on first need, unless the
# library found is a static one. For the rest the static one is preferred, as for those required.
function(pawl_optional_library name header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "PACKAGE;SONAME" "")
  find_path(PAWL_${name}_INCLUDE_DIR ${header})
  if(arg_SONAME)
    find_library(PAWL_${name}_LIBRARY ${name})
  else()
    find_library(PAWL_${name}_LIBRARY NAMES lib${name}.a ${name})
  endif()
  if(NOT PAWL_${name}_INCLUDE_DIR OR NOT PAWL_${name}_LIBRARY)
    message(STATUS "lib${name} (Debian: ${arg_PACKAGE}) is not installed; building without it")
    return()
  endif()
  string(TOUPPER ${name} macro)
  target_compile_definitions(pawl_text_input PRIVATE PAWL_HAS_${macro})
  target_include_directories(pawl_text_input SYSTEM PUBLIC ${PAWL_${name}_INCLUDE_DIR})
  if(arg_SONAME AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT PAWL_${name}_LIBRARY MATCHES "\\.a$")
    target_compile_definitions(pawl_text_input PRIVATE PAWL_${macro}_SONAME="${arg_SONAME}")
  else()
    target_link_libraries(pawl_text_input PUBLIC ${PAWL_${name}_LIBRARY})
    pawl_install_notice(${name} /usr/share/doc/${arg_PACKAGE}/copyright)
  endif()
  set(optional_libraries "${optional_libraries} lib${name}" PARENT_SCOPE)
endfunction()

# A static libarchive needs the compressors, so it comes before them all.
set(optional_libraries "")
pawl_optional_library(archive archive.h PACKAGE libarchive-dev SONAME libarchive.so.13)
pawl_optional_library(brotlidec brotli/decode.h PACKAGE libbrotli-dev SONAME libbrotlidec.so.1)
pawl_optional_library(bz2 bzlib.h PACKAGE libbz2-dev)
pawl_optional_library(isal isa-l/igzip_lib.h PACKAGE libisal-dev SONAME libisal.so.2)
pawl_optional_library(lz4 lz4frame.h PACKAGE liblz4-dev)
target_compile_definitions(pawl_text_input PRIVATE PAWL_OPTIONAL_LIBRARIES="${optional_libraries}")
target_link_libraries(pawl_text_input PUBLIC ${CMAKE_DL_LIBS})
