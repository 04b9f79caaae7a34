# CPack runs this on the staged files.

# Debian keeps manual pages and the changelog compressed.
file(GLOB_RECURSE pages ${CPACK_TEMPORARY_DIRECTORY}/*.1 ${CPACK_TEMPORARY_DIRECTORY}/changelog)
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)

# CPack's own search would include the MPI module, which is loaded only under mpirun.
file(GLOB programs ${CPACK_TEMPORARY_DIRECTORY}/usr/bin/*)
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/libraries)
file(WRITE ${scratch}/debian/control "")
file(MAKE_DIRECTORY ${CPACK_TEMPORARY_DIRECTORY}/DEBIAN) # It marks the top of the package.
execute_process(COMMAND dpkg-shlibdeps -O ${programs} WORKING_DIRECTORY ${scratch}
                OUTPUT_VARIABLE linked OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE ${CPACK_TEMPORARY_DIRECTORY}/DEBIAN)
string(REPLACE "shlibs:Depends=" "" linked "${linked}")
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${linked}")
