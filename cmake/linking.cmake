# What programs see when they link the library: its exports if shared, its needs if static.

# The libraries that the C++ compiler links unasked and the C compiler does not.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES runtime)
set_target_properties(pawl PROPERTIES PAWL_CXX_RUNTIME "${runtime}")

get_target_property(type pawl TYPE)
if(type STREQUAL "STATIC_LIBRARY")
  foreach(library IN LISTS runtime)
    target_link_libraries(pawl INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
  endforeach()
elseif(WIN32 OR CYGWIN)
  target_compile_definitions(pawl PRIVATE PAWL_BUILDING_DLL)
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  target_link_options(pawl PRIVATE "LINKER:--version-script=${exports}")
  set_property(TARGET pawl APPEND PROPERTY LINK_DEPENDS ${exports})
endif()
