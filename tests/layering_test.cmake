# Includes point one way: each folder may use only itself and those before it in this list.
cmake_minimum_required(VERSION 3.25)
set(layers core/text core/model core/clusters core/dynamics core/analysis core/sampling core/run
           core/io core/methods core/sweep core/paper core/live
           ui/style ui/plots ui/figures app/cli app/mpi
           ui/widgets ui/charts ui/live ui/studies ui/lattice ui/docks ui/dialogs ui/window app/window)

file(GLOB_RECURSE files RELATIVE ${root} ${root}/app/*.h ${root}/app/*.cpp ${root}/core/*.h
                                         ${root}/core/*.cpp ${root}/ui/*.h ${root}/ui/*.cpp)
list(REMOVE_ITEM files core/dimerlab.h core/version.h)
foreach(file IN LISTS files)
    string(REGEX MATCH "^[a-z]+/[a-z_]+" layer ${file})
    list(FIND layers ${layer} rank)
    if(rank LESS 0)
        message(SEND_ERROR "${file} is in a folder that has no place in the list")
    endif()
    file(STRINGS ${root}/${file} includes REGEX "^#include")
    string(REGEX MATCHALL "\"[a-z]+/[a-z_]+/" used "${includes}")
    foreach(other IN LISTS used)
        string(REGEX MATCH "[a-z]+/[a-z_]+" other ${other})
        list(FIND layers ${other} other_rank)
        if(other_rank GREATER rank OR (layer MATCHES "^ui" AND other MATCHES "^app"))
            message(SEND_ERROR "${file} includes from ${other}")
        endif()
    endforeach()
    if(layer MATCHES "^core" AND includes MATCHES "<Q")
        message(SEND_ERROR "${file} includes Qt")
    endif()
    if(NOT layer STREQUAL ui/charts AND includes MATCHES "<Q(Chart|t?Charts|[A-Za-z]+(Series|Axis))")
        message(SEND_ERROR "${file} includes Qt Charts")
    endif()
endforeach()
