edgecase_library(generators
  UNIT *.cpp detail/*.cpp
  PUBLIC edgecase::topology edgecase::io
  PRIVATE edgecase::predicates fmt::fmt)
