# Installs the library, its headers, the CMake package and pawl.pc. cli/ installs the command.
# Paths are recorded relative to each other, so an installed tree can be moved.
include(CMakePackageConfigHelpers)

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pawl
        RENAME copyright)
pawl_install_notice(unicode ${PROJECT_SOURCE_DIR}/src/unicode/LICENSE)
if(PAWL_ZIG_PREFIX)
  install(DIRECTORY ${PAWL_ZIG_PREFIX}/licenses/ DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pawl)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(${CMAKE_CURRENT_LIST_DIR}/packages.cmake)
endif()
if(NOT PAWL_INSTALL_LIBRARY)
  return()
endif()

get_target_property(library_type pawl TYPE)

install(TARGETS pawl EXPORT pawl)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/pawl TYPE INCLUDE)

# For find_package.
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/pawl)
install(EXPORT pawl NAMESPACE pawl:: FILE pawl-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/pawl-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/pawl-config.cmake
              ${PROJECT_BINARY_DIR}/pawl-config-version.cmake DESTINATION ${package_dir})

if(IS_ABSOLUTE ${CMAKE_INSTALL_LIBDIR})
  set(pc_prefix ${CMAKE_INSTALL_PREFIX})
else()
  file(RELATIVE_PATH pc_prefix /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
  string(REGEX REPLACE "(.*)/$" "\${pcfiledir}/\\1" pc_prefix ${pc_prefix})
endif()
set(pc_root "\${prefix}")
cmake_path(APPEND pc_root ${CMAKE_INSTALL_INCLUDEDIR} OUTPUT_VARIABLE pc_includedir)
cmake_path(APPEND pc_root ${CMAKE_INSTALL_LIBDIR} OUTPUT_VARIABLE pc_libdir)

# With only a static library installed, a C program needs the C++ runtime even without --static.
get_target_property(runtime pawl PAWL_CXX_RUNTIME)
list(TRANSFORM runtime PREPEND -l REGEX "^[^-/]")
if(library_type STREQUAL "STATIC_LIBRARY")
  list(JOIN runtime " " pc_libs)
else()
  list(JOIN runtime " " pc_private_libs)
endif()
configure_file(${CMAKE_CURRENT_LIST_DIR}/pawl.pc.in ${PROJECT_BINARY_DIR}/pawl.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pawl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
