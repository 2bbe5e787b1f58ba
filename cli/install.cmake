# Installs the command, with the man page and completions that it prints.
install(TARGETS pawl_cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})

if(library_type STREQUAL "SHARED_LIBRARY" AND NOT CMAKE_INSTALL_RPATH)
  file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(pawl_cli
                        PROPERTIES INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_library}")
endif()

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "pawl cannot run here, so its man page and completions are left out")
  return()
endif()

function(pawl_install_generated kind name destination)
  set(path ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_custom_command(
    OUTPUT ${path}
    COMMAND pawl_cli --generate ${kind} > ${path}
    DEPENDS pawl_cli
    VERBATIM)
  add_custom_target(pawl_generate_${kind} ALL DEPENDS ${path})
  install(FILES ${path} DESTINATION ${destination})
endfunction()

pawl_install_generated(man pawl.1 ${CMAKE_INSTALL_MANDIR}/man1)
pawl_install_generated(bash pawl ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
pawl_install_generated(zsh _pawl ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
pawl_install_generated(fish pawl.fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
