# Clang with libc++, from the `zig` on PATH. PAWL_ZIG_TARGET is PROCESSOR-macos or
# PROCESSOR-linux-musl. Libraries built for that target are found under PAWL_ZIG_PREFIX.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES PAWL_ZIG_TARGET PAWL_ZIG_PREFIX)
string(REGEX MATCH "^[^-]+" CMAKE_SYSTEM_PROCESSOR ${PAWL_ZIG_TARGET})

find_program(PAWL_ZIG zig REQUIRED)
set(CMAKE_C_COMPILER ${PAWL_ZIG} cc -target ${PAWL_ZIG_TARGET})
set(CMAKE_CXX_COMPILER ${PAWL_ZIG} c++ -target ${PAWL_ZIG_TARGET})
set(CMAKE_ASM_COMPILER ${CMAKE_C_COMPILER})

# Unlike Clang, zig adds debugging information and UBSan unless it is told not to.
set(flags "-g0 -fno-sanitize=undefined")
if(PAWL_ZIG_TARGET MATCHES "musl")
  string(APPEND flags " -O1") # Or it compiles a second, unoptimised musl for CMake's checks.
endif()
foreach(language ASM C CXX)
  set(CMAKE_${language}_FLAGS_INIT ${flags})
  set(CMAKE_${language}_ARCHIVE_CREATE "\"${PAWL_ZIG}\" ar qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_APPEND ${CMAKE_${language}_ARCHIVE_CREATE})
  set(CMAKE_${language}_ARCHIVE_FINISH "")
endforeach()
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF) # Its linker writes no dependency files.

set(CMAKE_FIND_ROOT_PATH ${PAWL_ZIG_PREFIX})
set(CMAKE_PREFIX_PATH /)
include(${CMAKE_CURRENT_LIST_DIR}/apart_from_host.cmake)

if(PAWL_ZIG_TARGET MATCHES "macos")
  set(CMAKE_SYSTEM_NAME Darwin)
  find_program(CMAKE_INSTALL_NAME_TOOL false) # CMake insists on one, though nothing here runs it.
  # zig has the header of macOS's iconv, but not the stub that stands for its library.
  set(Iconv_IS_BUILT_IN OFF)
  set(Iconv_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR})
  set(Iconv_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd)
else()
  set(CMAKE_SYSTEM_NAME Linux)
  if(CMAKE_HOST_LINUX AND CMAKE_SYSTEM_PROCESSOR STREQUAL CMAKE_HOST_SYSTEM_PROCESSOR)
    set(CMAKE_CROSSCOMPILING_EMULATOR env) # A static program runs here as it is.
  endif()
endif()
