# What `cmake --install` installs, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)

# Each program writes its own man page and completion.
foreach(program tacit tacit-lab)
  set(folder ${PROJECT_BINARY_DIR}/generated/${program})
  add_custom_command(OUTPUT ${folder}/${program}.1.gz ${folder}/${program}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${program} --man-page > ${folder}/${program}.1
    COMMAND gzip -9nf ${folder}/${program}.1
    COMMAND ${program} --completion > ${folder}/${program}
    DEPENDS ${program})
  add_custom_target(${program}-manual ALL DEPENDS ${folder}/${program}.1.gz ${folder}/${program})
  install(TARGETS ${program})
  install(FILES ${folder}/${program}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${folder}/${program} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
install(DIRECTORY samples DESTINATION ${CMAKE_INSTALL_DATADIR}/tacit)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/tacit)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/tacit)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tacit)
set(CPACK_PACKAGE_CONTACT "The Tacit project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "C compiler for the 8086, and a workbench for parsing theory")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "tacit compiles C to MASM or NASM assembly for DOS, and shows every phase.
tacit-lab builds, runs and checks parsing tables and finite automata.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS nasm)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "bison, dosbox, graphviz")
include(CPack)
