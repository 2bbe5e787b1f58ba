# The extension module pawl._pawl. pip builds it, through pyproject.toml.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# NOMINSIZE lets the compiler vectorise the UTF-8 loops.
nanobind_add_module(_pawl NOMINSIZE NB_SUPPRESS_WARNINGS
                    src/filters.cpp src/module.cpp src/patterns.cpp src/searches.cpp
                    src/stream.cpp src/values.cpp)
target_link_libraries(_pawl PRIVATE pawl::pawl)
target_compile_definitions(_pawl PRIVATE PAWL_VERSION="${PROJECT_VERSION}")
pawl_strict(_pawl)

# Keeps the module's copy of the library private, and calls to it direct.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(_pawl PRIVATE LINKER:--exclude-libs,ALL)
endif()

install(TARGETS _pawl LIBRARY DESTINATION pawl)
