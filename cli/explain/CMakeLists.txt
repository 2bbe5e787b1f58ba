# pawl --explain.

# The page becomes one string, with its styles and scripts in place of the links to them.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.html)
file(READ page/page.html page)
string(REPLACE "'self' file:" "'unsafe-inline'" page "${page}")
string(REGEX MATCHALL "[a-z]+\\.(css|js)\"" links "${page}")
foreach(link ${links})
  string(REPLACE "\"" "" name ${link})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${name})
  file(READ page/${name} source)
  string(REPLACE "<link rel=\"stylesheet\" href=\"${name}\">" "<style>\n${source}</style>" page
                 "${page}")
  string(REPLACE "<script src=\"${name}\">" "<script>\n${source}" page "${page}")
endforeach()
configure_file(page_source.hpp.in page_source.hpp @ONLY)

add_library(pawl_explain STATIC explain.cpp json.cpp labels.cpp lesson.cpp narration.cpp
                                screen.cpp terminal.cpp terminal_trace.cpp text_file.cpp)
target_include_directories(pawl_explain PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(pawl_explain PRIVATE pawl::pawl pawl_text_input)
pawl_strict(pawl_explain)
