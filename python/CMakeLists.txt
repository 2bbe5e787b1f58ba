# The extension module pawl._pawl. pip builds it, through pyproject.toml.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
                                             ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# STABLE_ABI takes effect only when wheel.py-api asks for it, on Python 3.12 or later.
# NOMINSIZE lets the compiler vectorise the UTF-8 loops.
nanobind_add_module(
  _pawl STABLE_ABI NOMINSIZE NB_SUPPRESS_WARNINGS
  src/calls.cpp src/filters.cpp src/integers.cpp src/rules.cpp
  src/module.cpp src/one_shots.cpp src/pattern_classes.cpp
  src/patterns.cpp src/replacements.cpp src/rewrites.cpp src/search.cpp src/stream.cpp
  src/values.cpp src/columns/arrow_column.cpp src/columns/arrow_input.cpp
  src/columns/arrow_output.cpp src/columns/column_search.cpp src/columns/columns.cpp
  src/columns/edited_column.cpp)
target_link_libraries(_pawl PRIVATE pawl::pawl)
target_compile_definitions(_pawl PRIVATE PAWL_VERSION="${PROJECT_VERSION}")
pawl_strict(_pawl)

# Keeps the module's copy of the library private, and calls to it direct.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(_pawl PRIVATE LINKER:--exclude-libs,ALL)
endif()

install(TARGETS _pawl LIBRARY DESTINATION pawl)
