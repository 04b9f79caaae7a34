# Only core/io/platform.cpp may include the operating system's headers, name its folders or ask
# which system it is, only app/mpi may include MPI's header, and only stay_awake.cpp X11's.
cmake_minimum_required(VERSION 3.25)
file(GLOB_RECURSE files RELATIVE ${root} ${root}/app/*.cpp ${root}/app/*.h ${root}/core/*.cpp
                                         ${root}/core/*.h ${root}/ui/*.cpp ${root}/ui/*.h)
list(REMOVE_ITEM files core/io/platform.cpp)
foreach(file IN LISTS files)
    file(STRINGS ${root}/${file} includes REGEX "^# *include <.*\\.h>")
    list(FILTER includes EXCLUDE REGEX "<(tbb/|hwy/|gif_lib\\.h|fast_float/)")
    if(file MATCHES "^app/mpi/")
        list(FILTER includes EXCLUDE REGEX "<mpi\\.h>")
    elseif(file STREQUAL "ui/window/stay_awake.cpp") # It needs Qt's own connection to the server.
        list(FILTER includes EXCLUDE REGEX "<xcb/xcb\\.h>")
    endif()
    file(STRINGS ${root}/${file} uses REGEX "Q_OS_|__linux__|__APPLE__|_WIN32|\"/(dev|etc|proc|sys|tmp|usr)/")
    if(includes OR uses)
        message(SEND_ERROR "${file} has ${includes}${uses}")
    endif()
endforeach()
