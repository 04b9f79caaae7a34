add_executable(dimerlab main.cpp)
target_link_libraries(dimerlab PRIVATE dimerlab_ui)
dimerlab_uses_qt(dimerlab)
