# The C interface, tested from C.
foreach(name errors filters memmem options searches)
  add_executable(c_${name}_test ${name}_test.c)
  target_link_libraries(c_${name}_test PRIVATE pawl::pawl)
  set_target_properties(c_${name}_test PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_definitions(c_${name}_test PRIVATE _GNU_SOURCE)
  target_compile_options(c_${name}_test PRIVATE -Wall -Wextra -Wpedantic -Wconversion
                                                $<$<BOOL:${PAWL_WERROR}>:-Werror>)
  add_test(NAME c.${name} COMMAND c_${name}_test)
endforeach()
