# pawl_text_input: reads a file as it was saved. The command, --explain and the fuzzers share it.

# Links a C library into pawl_text_input. Its archive is preferred, because each shared library
# slows every start. If it is not installed, TARGET is built from SUBDIR of the pinned SOURCE.
function(pawl_link_c_library name header)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "PACKAGE;SOURCE;SUBDIR;TARGET;INCLUDE" "")
  find_path(PAWL_${name}_INCLUDE_DIR ${header})
  find_library(PAWL_${name}_LIBRARY NAMES lib${name}.a ${name})
  if(PAWL_${name}_INCLUDE_DIR AND PAWL_${name}_LIBRARY)
    target_include_directories(pawl_text_input SYSTEM PUBLIC ${PAWL_${name}_INCLUDE_DIR})
    target_link_libraries(pawl_text_input PUBLIC ${PAWL_${name}_LIBRARY})
    pawl_install_notice(${name} /usr/share/doc/${arg_PACKAGE}/copyright)
    return()
  endif()
  pawl_add_fetched(${arg_SOURCE} ./${arg_SUBDIR})
  pawl_install_notice(${name} ${source}/LICENSE ${source}/LICENSE.md ${source}/COPYING)
  target_include_directories(pawl_text_input SYSTEM PUBLIC ${source}/${arg_INCLUDE})
  target_link_libraries(pawl_text_input PUBLIC ${arg_TARGET})
endfunction()

block()
  set(sources
      input/codecs/brotli.cpp
      input/codecs/bzip2.cpp
      input/codecs/gzip.cpp
      input/codecs/lz4.cpp
      input/codecs/xz.cpp
      input/codecs/zstd.cpp
      input/decompressor.cpp
      input/embedded.cpp
      input/encoding.cpp
      input/encoding_names.cpp
      input/holes.cpp
      input/input.cpp
      input/libarchive.cpp
      input/library.cpp
      input/members.cpp
      input/random_access.cpp
      input/signature.cpp
      input/source.cpp
      input/text_input.cpp
      input/transcoder.cpp
      input/utf16.cpp
      input/weak_signature.cpp
      system/file_system.cpp
      system/spill.cpp)
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
  add_library(pawl_text_input STATIC ${sources})
endblock()
target_include_directories(pawl_text_input PUBLIC ${CMAKE_CURRENT_LIST_DIR})
target_compile_definitions(pawl_text_input PUBLIC _FILE_OFFSET_BITS=64)
target_link_libraries(pawl_text_input PRIVATE pawl::pawl)
pawl_strict(pawl_text_input)

include(${CMAKE_CURRENT_LIST_DIR}/optional_libraries.cmake)

find_package(Iconv REQUIRED)
target_link_libraries(pawl_text_input PUBLIC Iconv::Iconv)

pawl_link_c_library(z zlib.h PACKAGE zlib1g-dev SOURCE zlib TARGET zlibstatic)
pawl_link_c_library(zstd zstd.h PACKAGE libzstd-dev SOURCE zstd TARGET libzstd_static
                    SUBDIR build/cmake INCLUDE lib)
pawl_link_c_library(lzma lzma.h PACKAGE liblzma-dev SOURCE xz TARGET liblzma INCLUDE src/liblzma/api)
pawl_link_c_library(utf8proc utf8proc.h PACKAGE libutf8proc-dev SOURCE utf8proc TARGET utf8proc)
