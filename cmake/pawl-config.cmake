# Read by find_package(pawl). Defines pawl::pawl, which depends on no other package.
include("${CMAKE_CURRENT_LIST_DIR}/pawl-targets.cmake")
