# What `./run web` builds the page with, from conda-forge.
name: dimerlab-web
channels:
  - conda-forge
  - nodefaults
dependencies:
  - emscripten =4.0.9
  - nodejs =26
  - cmake >=3.25
  - ninja
  # Only their headers are used.
  - cereal =1.3.2
  - eigen =5.0.1
  - fast_float =8.1.0
  - libboost-headers =1.91.0
  - libhwy =1.4.0
  - nlohmann_json =3.12.0
