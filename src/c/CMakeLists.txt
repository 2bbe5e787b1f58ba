# The C interface is part of the library.
target_sources(pawl PRIVATE filters.cpp patterns.cpp searches.cpp)

include(${PROJECT_SOURCE_DIR}/cmake/linking.cmake)
