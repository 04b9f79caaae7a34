# All that a build needs, from conda-forge. ./run uses it where it cannot use apt.
name: dimerlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - binutils # Linux only
  - cmake >=3.25
  - ninja
  - qt6-main >=6.10
  - qt6-charts
  - libgl-devel # Linux only
  - cereal
  - cli11
  - eigen >=5
  - fast_float
  - giflib
  - libboost-devel
  - libhwy >=1.3
  - nlohmann_json
  - tbb-devel
  - openmpi
  # For the tests
  - benchmark
  - python
