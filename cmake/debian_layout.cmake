# Run by CPack on the files that it is about to pack: adapts those of the .deb to Debian's habits.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# Debian's zsh reads site-functions only under /usr/local.
if(EXISTS ${share}/zsh/site-functions)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()

if(EXISTS ${share}/man/man1/pawl.1)
  execute_process(COMMAND gzip -9n ${share}/man/man1/pawl.1 COMMAND_ERROR_IS_FATAL ANY)
endif()
