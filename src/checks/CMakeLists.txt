# CGAL's own CMake package adds flags to everything that links it. Only the files that include CGAL need them.
add_library(edgecase_cgal INTERFACE)
target_include_directories(edgecase_cgal SYSTEM INTERFACE ${EDGECASE_CGAL_INCLUDE_DIR})
target_compile_definitions(edgecase_cgal INTERFACE CGAL_USE_GMPXX=1)
target_compile_options(edgecase_cgal INTERFACE -frounding-math)
target_link_libraries(edgecase_cgal INTERFACE Boost::headers PkgConfig::EDGECASE_CGAL_NUMBERS)

edgecase_library(checks
  SOURCES arithmetic/exact.cpp
  PUBLIC edgecase::topology
  PRIVATE edgecase_cgal fmt::fmt PkgConfig::EDGECASE_XXHASH)
edgecase_unit(edgecase_checks constructions
  arrange/*.cpp cut/*.cpp navmesh/*.cpp penetration/*.cpp raycast/*.cpp triangulate/*.cpp arithmetic/exact_vectors.cpp
  arithmetic/rational.cpp outputs/face_triangles.cpp search/triangle_index.cpp)
edgecase_unit(edgecase_checks surfaces
  fill/*.cpp patches/*.cpp shadow/*.cpp strips/*.cpp subdivide/*.cpp faces/face_bag.cpp faces/watertight.cpp)
edgecase_unit(edgecase_checks checks */*.cpp)
