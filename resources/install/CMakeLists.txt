# Presets, shaders and icons are compiled into the programs, so no data files are installed.
install(TARGETS dimerlab dimerlab-cli BUNDLE DESTINATION .)
if(TARGET dimerlab-mpi)
    set(module_folder ${CMAKE_INSTALL_LIBDIR}/dimerlab)
    install(TARGETS dimerlab-mpi LIBRARY DESTINATION ${module_folder})
    # Relative, so that an installed tree can be moved.
    file(RELATIVE_PATH to_modules ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/dimerlab)
    set_target_properties(dimerlab-cli PROPERTIES
                          INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_modules})
endif()

# The desktop
set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ../dimerlab.desktop DESTINATION ${share}/applications)
install(FILES ../icons/dimerlab.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES local.dimerlab.dimerlab.metainfo.xml DESTINATION ${share}/metainfo)

# The web page, if `./run web` has built it
install(FILES ${PROJECT_BINARY_DIR}/web/dimerlab.html DESTINATION ${share}/dimerlab OPTIONAL)

# Manuals
configure_file(dimerlab.1.in dimerlab.1 @ONLY)
add_custom_command(OUTPUT dimerlab-cli.1 DEPENDS dimerlab-cli
                   COMMAND dimerlab-cli --manual-page > dimerlab-cli.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dimerlab.1 ${CMAKE_CURRENT_BINARY_DIR}/dimerlab-cli.1
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/dimerlab)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc_folder})
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE
              ${PROJECT_SOURCE_DIR}/CITATION.cff changelog copyright DESTINATION ${doc_folder})
install(FILES ../fonts/LICENSE-DejaVu ../fonts/LICENSE-Liberation DESTINATION ${doc_folder})

# The library
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Dimerlab)
set_target_properties(dimerlab_core PROPERTIES EXPORT_NAME core)
install(TARGETS dimerlab_core EXPORT DimerlabTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT DimerlabTargets NAMESPACE Dimerlab:: DESTINATION ${config_folder})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(DimerlabConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES DimerlabConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/DimerlabConfigVersion.cmake
        DESTINATION ${config_folder})
set(headers ${CMAKE_CURRENT_BINARY_DIR}/include/dimerlab)
add_custom_command(OUTPUT ${headers}/dimerlab.h VERBATIM
                   DEPENDS dimerlab_core headers.cmake ${PROJECT_SOURCE_DIR}/core/dimerlab.h
                   COMMAND ${CMAKE_COMMAND} -Dsource=${PROJECT_SOURCE_DIR} -Dfolder=${headers}
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/headers.cmake)
install(DIRECTORY ${headers} TYPE INCLUDE)

add_custom_target(dimerlab-installable ALL DEPENDS dimerlab-cli.1 ${headers}/dimerlab.h)
add_dependencies(dimerlab-installable dimerlab)

include(package.cmake)
