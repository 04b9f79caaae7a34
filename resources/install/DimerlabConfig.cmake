include(CMakeFindDependencyMacro)

# The library is static, so its users link these too.
find_dependency(Threads)
find_dependency(TBB)
find_dependency(hwy 1.0)

include(${CMAKE_CURRENT_LIST_DIR}/DimerlabTargets.cmake)
