# The first unit holds the exact stages of the large polynomials, and changes seldom.
edgecase_library(algorithms
  UNIT detail/convex/*.cpp detail/spatial/ray_triangle.cpp
  PUBLIC edgecase::predicates edgecase::topology)
edgecase_unit(edgecase_algorithms cores *.cpp detail/*/*.cpp)
# -O3 takes longer to compile, and makes none of it faster.
target_compile_options(edgecase_algorithms PRIVATE $<$<CONFIG:Release>:-O2>)
