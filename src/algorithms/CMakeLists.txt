edgecase_library(algorithms
  UNIT detail/hull/*.cpp detail/points/insertion_order.cpp detail/points/extremes.cpp
  PUBLIC edgecase::predicates edgecase::topology)
edgecase_unit(edgecase_algorithms surfaces
  shadow.cpp strips.cpp detail/holes/*.cpp detail/patches/*.cpp detail/points/*.cpp detail/subdivision/*.cpp)
edgecase_unit(edgecase_algorithms constructions *.cpp detail/*/*.cpp)
