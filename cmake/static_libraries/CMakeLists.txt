# Builds the C libraries of the static command, and installs them under PAWL_ZIG_PREFIX with their
# licences. It is a project apart because libarchive can only be configured against built libraries.
cmake_minimum_required(VERSION 3.25)
project(pawl_static_libraries C)
include(ExternalProject)
include(../sources.cmake)

set(prefix ${PAWL_ZIG_PREFIX})
file(MAKE_DIRECTORY ${prefix}/licenses)

cmake_path(GET PAWL_ZIG PARENT_PATH zig_folder)
configure_file(${zig_folder}/lib/libc/musl/COPYRIGHT ${prefix}/licenses/copyright.musl COPYONLY)

function(fetch_with_license name license)
  pawl_fetch(${name})
  configure_file(${source}/${license} ${prefix}/licenses/copyright.${name} COPYONLY)
  return(PROPAGATE source)
endfunction()

# For a library with a CMakeLists.txt in `folder`.
function(build name folder license)
  fetch_with_license(${name} ${license})
  list(TRANSFORM pawl_options_${name} PREPEND -D OUTPUT_VARIABLE options)
  ExternalProject_Add(
    ${name}
    SOURCE_DIR ${source}/${folder}
    CMAKE_ARGS --toolchain ${CMAKE_TOOLCHAIN_FILE}
               -DPAWL_ZIG_TARGET=${PAWL_ZIG_TARGET}
               -DPAWL_ZIG_PREFIX=${prefix}
               -DCMAKE_INSTALL_PREFIX=${prefix}
               -DCMAKE_INSTALL_LIBDIR=lib
               -DCMAKE_BUILD_TYPE=Release
               -DCMAKE_C_FLAGS_RELEASE=${CMAKE_C_FLAGS_RELEASE}
               -DBUILD_SHARED_LIBS=OFF
               -DBUILD_TESTING=OFF
               ${options})
endfunction()

# For one that is no more than a few C files.
function(compile name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NOTICE;OUTPUT" "SOURCES;HEADERS")
  fetch_with_license(${name} ${arg_NOTICE})
  list(TRANSFORM arg_SOURCES PREPEND ${source}/)
  list(TRANSFORM arg_HEADERS PREPEND ${source}/)
  add_library(${name} STATIC ${arg_SOURCES})
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${arg_OUTPUT} ARCHIVE_OUTPUT_DIRECTORY ${prefix}/lib)
  file(COPY ${arg_HEADERS} DESTINATION ${prefix}/include)
endfunction()

set(pawl_options_libarchive OPENSSL LIBXML2 EXPAT ACL XATTR LIBB2 TAR CPIO CAT UNZIP TEST WERROR)
list(TRANSFORM pawl_options_libarchive REPLACE ".+" "ENABLE_\\0=OFF")
# It searches for iconv.h, which the compiler has built in. Any folder will stop that.
list(APPEND pawl_options_libarchive ICONV_INCLUDE_DIR=${prefix}/include POSIX_REGEX_LIB=NONE
     ZLIB_USE_STATIC_LIBS=ON)

build(zlib . LICENSE)
build(zstd build/cmake LICENSE)
build(xz . COPYING)
build(utf8proc . LICENSE.md)
compile(bzip2 NOTICE LICENSE OUTPUT bz2 HEADERS bzlib.h
        SOURCES blocksort.c bzlib.c compress.c crctable.c decompress.c huffman.c randtable.c)
compile(lz4 NOTICE lib/LICENSE OUTPUT lz4 HEADERS lib/lz4.h lib/lz4frame.h lib/lz4hc.h
        SOURCES lib/lz4.c lib/lz4frame.c lib/lz4hc.c lib/xxhash.c)
build(libarchive . COPYING)
add_dependencies(libarchive zlib zstd xz bzip2 lz4)
