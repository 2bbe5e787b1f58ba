# Lets `cpack` pack all that is installed: as a .deb, or with the preset `static` as a tarball.
set(CPACK_GENERATOR DEB CACHE STRING "What cpack makes")
set(CPACK_PACKAGE_CONTACT "The pawl authors")
set(CPACK_PACKAGE_VENDOR "The pawl authors")
set(CPACK_PACKAGE_FILE_NAME pawl-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DESCRIPTION
    "The pawl command searches files and streams for fixed strings.
The library does the same for C and C++ programs.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

# Without this, folders in a package would take the umask of whoever builds it.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libarchive13, libbrotli1, libisal2") # Loaded when first needed.
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/(__pycache__|node_modules|\\.[a-z]+_cache)/"
                              "^${PROJECT_SOURCE_DIR}/(build|dist|\\.venv)/")

include(CPack)
