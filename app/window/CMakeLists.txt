add_executable(dimerlab WIN32 MACOSX_BUNDLE main.cpp)
target_link_libraries(dimerlab PRIVATE dimerlab_ui)
dimerlab_uses_qt(dimerlab)
