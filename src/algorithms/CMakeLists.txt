# The loops over coordinates in the first unit run 5 to 10% faster at -O3. The second gains nothing from it.
edgecase_library(algorithms
  UNIT noding.cpp snap_rounding.cpp detail/hull/*.cpp detail/patches/*.cpp detail/points/*.cpp detail/segments/*.cpp
       detail/spatial/box_tree.cpp detail/subdivision/*.cpp
  PUBLIC edgecase::predicates edgecase::topology)
edgecase_unit(edgecase_algorithms constructions *.cpp detail/*/*.cpp)
set_source_files_properties(
  ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/edgecase_algorithms.dir/Unity/unity_constructions_cxx.cxx
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
