add_library(dimerlab-mpi MODULE mpi_network.cpp)
target_include_directories(dimerlab-mpi PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(dimerlab-mpi PRIVATE MPI::MPI_CXX)
set_target_properties(dimerlab-mpi PROPERTIES PREFIX "" WINDOWS_EXPORT_ALL_SYMBOLS ON
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                      INSTALL_RPATH_USE_LINK_PATH ON)

# The command line finds the module by name, along its own search path.
add_dependencies(dimerlab-cli dimerlab-mpi)
set_target_properties(dimerlab-cli PROPERTIES BUILD_RPATH ${PROJECT_BINARY_DIR}/lib)
target_compile_definitions(dimerlab-cli PRIVATE
                           DIMERLAB_MPI_MODULE="$<TARGET_FILE_NAME:dimerlab-mpi>")
