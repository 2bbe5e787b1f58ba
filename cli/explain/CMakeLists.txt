# pawl --explain.

# The page becomes one string, with its style and script in place of the links to them.
set(sheets page/page.css page/stage.css page/phone.css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/page.html page/page.js ${sheets})
file(READ page/page.html page)
foreach(sheet ${sheets})
  file(READ ${sheet} style)
  cmake_path(GET sheet FILENAME name)
  string(REPLACE "<link rel=\"stylesheet\" href=\"${name}\">" "<style>\n${style}</style>" page
                 "${page}")
endforeach()
file(READ page/page.js script)
string(REPLACE [[ src="page.js">]] ">\n${script}" page "${page}")
configure_file(page_source.hpp.in page_source.hpp @ONLY)

add_library(pawl_explain STATIC explain.cpp json.cpp labels.cpp lesson.cpp narration.cpp
                                screen.cpp terminal.cpp terminal_trace.cpp text_file.cpp)
target_include_directories(pawl_explain PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(pawl_explain PRIVATE pawl::pawl pawl_text_input)
pawl_strict(pawl_explain)
