# The releases that are downloaded when a dependency is not installed, each pinned by commit or hash.
include_guard()
include(FetchContent)

set(PAWL_SOURCES "" CACHE PATH "A folder of unpacked sources (zlib, xz ...) to use without a download")

# Stops at once if none of a release's URLs can be reached. CMake itself would retry for 85 s.
function(pawl_check_reachable name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "URL_HASH" "URL")
  string(TOUPPER ${name} upper)
  if(NOT arg_URL OR EXISTS ${FETCHCONTENT_BASE_DIR}/pawl_${name}-src OR FETCHCONTENT_SOURCE_DIR_PAWL_${upper})
    return()
  endif()
  foreach(url IN LISTS arg_URL)
    file(DOWNLOAD ${url} RANGE_START 0 RANGE_END 0 STATUS status)
    if(NOT status MATCHES "^[567];") # curl's codes for a host or proxy that it cannot reach.
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "No network: cannot download ${name}. Install it, or set PAWL_SOURCES.")
endfunction()

# Sets `source` to the folder that holds the named release. Nothing is built.
function(pawl_fetch name)
  set(github https://github.com)
  set(highway # 1.3.0
      GIT_REPOSITORY ${github}/google/highway.git GIT_TAG ac0d5d297b13ab1b89f48484fc7911082d76a93f)
  set(zlib
      URL https://zlib.net/zlib-1.3.2.tar.xz
          ${github}/madler/zlib/releases/download/v1.3.2/zlib-1.3.2.tar.xz
      URL_HASH SHA256=d7a0654783a4da529d1bb793b7ad9c3318020af77667bcae35f95d0e42a792f3)
  set(zstd
      URL ${github}/facebook/zstd/releases/download/v1.5.7/zstd-1.5.7.tar.gz
      URL_HASH SHA256=eb33e51f49a15e023950cd7825ca74a4a2b43db8354825ac24fc1b7ee09e6fa3)
  set(xz
      URL ${github}/tukaani-project/xz/releases/download/v5.8.4/xz-5.8.4.tar.xz
      URL_HASH SHA256=4ce24038fd4221e0d13bc1a2de7a4db56e90b92b3bf75321f6c14be73f65de4b)
  set(utf8proc # 2.11.3
      GIT_REPOSITORY ${github}/JuliaStrings/utf8proc.git
      GIT_TAG e5e799221b45bbb90f5fdc5c69b6b8dfbf017e78)

  # For the static command.
  set(bzip2
      URL https://sourceware.org/pub/bzip2/bzip2-1.0.8.tar.gz
      URL_HASH SHA256=ab5a03176ee106d3f0fa90e381da478ddae405918153cca248e682cd0c4a2269)
  set(lz4 # 1.10.0
      GIT_REPOSITORY ${github}/lz4/lz4.git GIT_TAG ebb370ca83af193212df4dcbadcc5d87bc0de2f0)
  set(libarchive
      URL ${github}/libarchive/libarchive/releases/download/v3.8.10/libarchive-3.8.10.tar.xz
      URL_HASH SHA256=56cad765459d5ee25a3b761f90c47d99379d28297fbfb72d908880d6b875fb96)

  # For the tests.
  set(googletest # 1.18.0
      GIT_REPOSITORY ${github}/google/googletest.git
      GIT_TAG 46bfce00a81e32fd5b97e3692445fd5154c68c36)
  set(json
      URL ${github}/nlohmann/json/archive/refs/tags/v3.12.0.tar.gz
      URL_HASH SHA256=4b92eb0c06d10683f7447ce9406cb97cd4b453be18d7279320f7b2f025c10187)

  if(PAWL_SOURCES AND EXISTS ${PAWL_SOURCES}/${name})
    set(source ${PAWL_SOURCES}/${name} PARENT_SCOPE)
    return()
  endif()
  message(STATUS "${name} is not installed; downloading it")
  pawl_check_reachable(${name} ${${name}})
  FetchContent_Declare(pawl_${name} ${${name}} SOURCE_SUBDIR build-nothing)
  FetchContent_MakeAvailable(pawl_${name})
  set(source ${pawl_${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Each dependency's switches for a static library and nothing else, as NAME=VALUE.
set(pawl_options_zlib ZLIB_BUILD_SHARED=OFF ZLIB_BUILD_TESTING=OFF ZLIB_BUILD_EXAMPLES=OFF)
set(pawl_options_zstd ZSTD_BUILD_SHARED=OFF ZSTD_BUILD_PROGRAMS=OFF ZSTD_BUILD_DICTBUILDER=OFF
                      ZSTD_LEGACY_SUPPORT=OFF ZSTD_MULTITHREAD_SUPPORT=OFF)
set(pawl_options_xz XZ_TOOL_XZ=OFF XZ_TOOL_XZDEC=OFF XZ_TOOL_LZMADEC=OFF XZ_TOOL_LZMAINFO=OFF
                    XZ_TOOL_SCRIPTS=OFF XZ_DOC=OFF XZ_NLS=OFF XZ_SANDBOX=no)
set(pawl_options_googletest BUILD_GMOCK=OFF INSTALL_GTEST=OFF)
