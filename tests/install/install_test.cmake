# Installs the build into a scratch folder, moves it, and uses it from there.
set(scratch ${build}/tests/install)
set(prefix ${scratch}/moved)
file(REMOVE_RECURSE ${scratch})
file(MAKE_DIRECTORY ${scratch})

# Runs a command that must end with `status`, and leaves all that it printed in `output`.
function(run status)
    execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${scratch} RESULT_VARIABLE result
                    OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT result STREQUAL status)
        message(FATAL_ERROR "${ARGN} ended with ${result}:\n${output}")
    endif()
    set(output "${output}" PARENT_SCOPE)
endfunction()

function(expect text pattern)
    if(NOT text MATCHES "${pattern}")
        message(FATAL_ERROR "expected ${pattern} in:\n${text}")
    endif()
endfunction()

# Every flag in a program's help must be in its manual page.
function(expect_documented program)
    file(READ ${prefix}/share/man/man1/${program}.1 page)
    string(REPLACE "\\-" "-" page "${page}")
    run(0 ${prefix}/bin/${program} ${ARGN} --help)
    string(REGEX MATCHALL "--[a-z][a-z0-9-]*" flags "${output}")
    foreach(word IN LISTS flags ARGN)
        expect("${page}" "${word}")
    endforeach()
endfunction()

# Naming the one component keeps the manifest of a real installation from being overwritten.
run(0 ${CMAKE_COMMAND} --install ${build} --prefix ${scratch}/installed --component Unspecified)
file(RENAME ${scratch}/installed ${prefix})
set(cli ${prefix}/bin/dimerlab-cli)

# Users include these paths, so none may go, and each new one is a promise.
file(GLOB_RECURSE headers RELATIVE ${prefix}/include/dimerlab ${prefix}/include/*)
set(promised analysis/statistics.h clusters/clusters.h dimerlab.h dynamics/engine.h dynamics/moves.h
    dynamics/random.h model/cell_code.h model/configuration.h model/contact_table.h model/dimer.h
    model/extensions.h model/input_error.h model/interactions.h model/lattice.h model/lattice_size.h
    model/parameter_specs.h model/parameters.h sampling/barrier.h sampling/coexistence.h
    sampling/density.h sampling/executor.h sampling/job.h sampling/race.h sampling/rate.h version.h)
if(NOT headers STREQUAL promised)
    message(FATAL_ERROR "the installed headers are ${headers}")
endif()

expect_documented(dimerlab)
run(0 ${cli} --help)
string(REGEX MATCHALL "\n  [a-z]+  " commands "${output}")
expect("${commands}" barrier)
foreach(command IN LISTS commands)
    string(STRIP ${command} command)
    expect_documented(dimerlab-cli ${command})
endforeach()
file(READ ${prefix}/share/doc/dimerlab/CITATION.cff citation)
expect("${citation}" "\nversion: ${version}\n")
file(READ ${prefix}/share/doc/dimerlab/changelog changes)
expect("${changes}" "^dimerlab .${version}. ")
file(READ ${prefix}/share/metainfo/local.dimerlab.dimerlab.metainfo.xml metainfo)
expect("${metainfo}" "<release version=\"${version}\"")

# The library and the command line must agree, and the Python example must read what was written.
set(examples ${prefix}/share/doc/dimerlab/docs/examples)
run(0 ${cli} barrier --epsilon-a -1.05 --species A --precision 0.3 --out barrier)
file(READ ${scratch}/barrier/barrier.json json)
string(JSON barrier GET "${json}" A barrier value)
string(REGEX MATCH "^[0-9]+\\.[0-9][0-9]" barrier ${barrier})
run(0 ${CMAKE_COMMAND} -S ${examples}/library -B example -G ${generator} -DCMAKE_PREFIX_PATH=${prefix}
      -DCMAKE_CXX_COMPILER=${compiler} -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON)
run(0 ${CMAKE_COMMAND} --build example)
run(0 ${scratch}/example/barriers)
expect("${output}" "time 1000: [1-9].*red barrier: ${barrier}")
run(0 python3 ${examples}/read_barrier.py barrier/barrier.csv)
expect("${output}" "^A: [0-9.]+ ± [0-9.]+ kT at [0-9]+ dimers\n$")

# MPI is found under a launcher, and not even looked for without one.
if(CMAKE_HOST_LINUX)
    run(0 ${CMAKE_COMMAND} -E env LD_DEBUG=files ${cli} race --mu -2.7 --size 16 --max-time 10)
    expect("${output}" "libtbb")
    if(output MATCHES "file=[^ ]*mpi[^ /]*\\.so")
        message(FATAL_ERROR "a start without mpirun loads ${CMAKE_MATCH_0}")
    endif()
endif()
set(under_a_launcher ${CMAKE_COMMAND} -E env PMI_SIZE=2)
file(GLOB_RECURSE module ${prefix}/dimerlab-mpi.*)
if(module)
    run(1 ${under_a_launcher} OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self
          ${cli} presets)
    expect("${output}" "one of 2 ranks, but MPI sees 1")
    file(REMOVE ${module})
endif()
run(1 ${under_a_launcher} ${cli} presets)
expect("${output}" "one of 2 ranks, but (MPI cannot be loaded|built without MPI)")

file(REMOVE_RECURSE ${scratch})
