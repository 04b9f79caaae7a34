set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME dimerlab)
set(CPACK_PACKAGE_CONTACT "Dimerlab maintainers <maintainers@users.noreply.dimerlab.example>"
    CACHE STRING "The maintainer named in the package")
set(CPACK_PACKAGE_DESCRIPTION "Red and green dimers race to crystallise on a lattice. A window shows the
race live, and a command line measures barriers, rates and solubilities,
on threads or on MPI ranks. The simulation is also a C++ library.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/prepare_deb.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# No linker sees Qt's plugins. Debian 12 has those for SVG in the library's package.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-svg-plugins | libqt6svg6 (<< 6.5)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS qt6-wayland)
# MP4 movies, linking to the library, and mpirun.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, libhwy-dev, libtbb-dev")
if(TARGET dimerlab-mpi)
    string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", openmpi-bin")
endif()

include(CPack)
