# pawl_text_input: reads a file as it was saved. The command, --explain and the fuzzers share it.
include(FetchContent)

# Links a C library into pawl_text_input. Its archive is preferred, because each shared library
# slows every start. If it is not installed, TARGET is built from SUBDIR of the pinned source.
function(pawl_link_c_library name header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "PACKAGE;REPOSITORY;TAG;SUBDIR;TARGET;INCLUDE" "")
  find_path(PAWL_${name}_INCLUDE_DIR ${header})
  find_library(PAWL_${name}_LIBRARY NAMES lib${name}.a ${name})
  if(PAWL_${name}_INCLUDE_DIR AND PAWL_${name}_LIBRARY)
    target_include_directories(pawl_text_input SYSTEM PUBLIC ${PAWL_${name}_INCLUDE_DIR})
    target_link_libraries(pawl_text_input PUBLIC ${PAWL_${name}_LIBRARY})
    pawl_install_notice(${name} /usr/share/doc/${arg_PACKAGE}/copyright)
    return()
  endif()
  message(STATUS "lib${name} (Debian: ${arg_PACKAGE}) is not installed; downloading it")
  FetchContent_Declare(
    pawl_${name}
    GIT_REPOSITORY ${arg_REPOSITORY}
    GIT_TAG ${arg_TAG}
    GIT_SHALLOW ON)
  FetchContent_Populate(pawl_${name})
  set(source ${pawl_${name}_SOURCE_DIR})
  set(binary ${pawl_${name}_BINARY_DIR})
  pawl_install_notice(${name} ${source}/LICENSE ${source}/LICENSE.md ${source}/COPYING)
  set(BUILD_SHARED_LIBS OFF)
  set(BUILD_TESTING OFF)
  add_subdirectory(${source}/${arg_SUBDIR} ${binary} EXCLUDE_FROM_ALL)
  target_include_directories(pawl_text_input SYSTEM PUBLIC ${source}/${arg_INCLUDE} ${binary})
  target_link_libraries(pawl_text_input PUBLIC ${arg_TARGET})
endfunction()

block()
  set(sources input/decompressor.cpp input/encoding.cpp input/source.cpp input/text_input.cpp
              input/transcoder.cpp)
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
  add_library(pawl_text_input STATIC ${sources})
endblock()
target_include_directories(pawl_text_input PUBLIC ${CMAKE_CURRENT_LIST_DIR})
pawl_strict(pawl_text_input)

find_package(Iconv REQUIRED)
target_link_libraries(pawl_text_input PUBLIC Iconv::Iconv)

pawl_link_c_library(
  z zlib.h PACKAGE zlib1g-dev TARGET zlibstatic
  REPOSITORY https://github.com/madler/zlib.git TAG v1.3.1)
pawl_link_c_library(
  zstd zstd.h PACKAGE libzstd-dev TARGET libzstd_static SUBDIR build/cmake INCLUDE lib
  REPOSITORY https://github.com/facebook/zstd.git TAG v1.5.7)
pawl_link_c_library(
  lzma lzma.h PACKAGE liblzma-dev TARGET liblzma INCLUDE src/liblzma/api
  REPOSITORY https://github.com/tukaani-project/xz.git TAG v5.8.1)
pawl_link_c_library(
  utf8proc utf8proc.h PACKAGE libutf8proc-dev TARGET utf8proc
  REPOSITORY https://github.com/JuliaStrings/utf8proc.git TAG v2.8.0)
