# Each example is a test too: it must print exactly what is given here.
function(pawl_example name expected)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE pawl::pawl)
  pawl_strict(example_${name})
  add_test(NAME example.${name}
           COMMAND sh -c "out=$(\"$@\" <'${CMAKE_CURRENT_SOURCE_DIR}/sample.txt') && echo \"$out\" && test \"$out\" = \"$0\""
                   "${expected}" $<TARGET_FILE:example_${name}> ${ARGN})
endfunction()

pawl_example(search "first at 0\nAABA at 0\nAABA at 9\nAABA at 12\npattern 0 at 3\npattern 1 at 6")
pawl_example(read_stream "0\n9\n12\n56" AABA)
pawl_example(tokens "4: 0 in doubt\n7: 1 in doubt\n7: 2 in doubt\n7: 2 in doubt\n9: stop")
pawl_example(multipart "part 1: 35 bytes with its headers\npart 2: 11 bytes with its headers")
pawl_example(stop_strings "[Yes:][ 1 ][<][ 2.]")
pawl_example(mask_secrets "***ACAAD***\nno match on this line\nthe *** clicks: ***" AABA pawl)
