add_executable(dimerlab main.cpp)
target_link_libraries(dimerlab PRIVATE dimerlab_ui)
target_compile_options(dimerlab PRIVATE $<$<CONFIG:Release>:-O1>)
