cmake_minimum_required(VERSION 3.25)
project(Barriers LANGUAGES CXX)

find_package(Dimerlab 0.1 REQUIRED)
add_executable(barriers barriers.cpp)
target_link_libraries(barriers PRIVATE Dimerlab::core)
