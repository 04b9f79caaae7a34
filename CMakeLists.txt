cmake_minimum_required(VERSION 3.25)
project(Dimerlab VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Competing nucleation in a dimer lattice gas")

option(DIMERLAB_WERROR "Treat warnings as errors" OFF)
option(DIMERLAB_MPI "Spread tasks over MPI ranks, if MPI is found" ON)
option(BUILD_TESTING "Build the tests and benchmarks" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                        -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual
                        $<$<BOOL:${DIMERLAB_WERROR}>:-Werror>)
    # Fused multiply-adds round differently, and a result must not depend on the CPU.
    add_compile_options(-ffp-contract=off)
    # Position-independent code is otherwise barred from inlining its own functions.
    add_compile_options(-fno-semantic-interposition)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 reports an overlap that cannot happen in `"text" + std::string`.
    add_compile_options(-Wno-restrict)
endif()

find_package(Threads REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(TBB REQUIRED)
find_package(Eigen3 3.4 REQUIRED)
find_package(cereal REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(cgif REQUIRED IMPORTED_TARGET cgif>=0.3)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets OpenGL Charts Svg Test)
if(DIMERLAB_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI 3 COMPONENTS CXX)
endif()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(GNUInstallDirs)
add_subdirectory(resources/install)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
