edgecase_library(peers
  SOURCES cgal_kernel.cpp
  PUBLIC edgecase::predicates edgecase::topology
  PRIVATE edgecase_cgal)
# With GMP, CGAL's kernel uses no number of Boost.Multiprecision, whose headers are slow to compile.
target_compile_definitions(edgecase_peers PRIVATE CGAL_DO_NOT_USE_BOOST_MP)

# The mesh adapters are headers, so that they inline as our backends do. They do no arithmetic, and so need only
# CGAL's headers and not its flags.
add_library(edgecase_peer_meshes INTERFACE)
target_include_directories(edgecase_peer_meshes SYSTEM INTERFACE ${EDGECASE_CGAL_INCLUDE_DIR}
                                                                 ${EDGECASE_OPENMESH_INCLUDE_DIR})
target_link_libraries(edgecase_peer_meshes INTERFACE edgecase::peers Boost::headers ${EDGECASE_OPENMESH_LIBRARY})

# GEOS's noder is only in its C++ interface, which changes with every release.
if(EDGECASE_TESTS OR EDGECASE_BENCHMARKS)
  find_path(EDGECASE_GEOS_INCLUDE_DIR geos/geom/CoordinateArraySequence.h)
  find_library(EDGECASE_GEOS_LIBRARY geos)
  if(EDGECASE_GEOS_INCLUDE_DIR AND EDGECASE_GEOS_LIBRARY)
    add_library(edgecase_geos STATIC geos_noder.cpp)
    target_include_directories(edgecase_geos SYSTEM PRIVATE ${EDGECASE_GEOS_INCLUDE_DIR})
    target_compile_definitions(edgecase_geos PRIVATE USE_UNSTABLE_GEOS_CPP_API)
    target_link_libraries(edgecase_geos PUBLIC edgecase::peers PRIVATE ${EDGECASE_GEOS_LIBRARY})
    edgecase_warnings(edgecase_geos)
  else()
    message(WARNING "Without the C++ headers of GEOS 3.11, the test and the benchmark that compare with it are left out.")
  endif()
endif()

# Only tests and benchmarks link OpenSubdiv.
if(EDGECASE_TESTS OR EDGECASE_BENCHMARKS)
  find_library(EDGECASE_OPENSUBDIV osdCPU REQUIRED)
  add_library(edgecase_opensubdiv STATIC opensubdiv.cpp)
  target_link_libraries(edgecase_opensubdiv PUBLIC edgecase::algorithms edgecase::peers PRIVATE ${EDGECASE_OPENSUBDIV})
  edgecase_warnings(edgecase_opensubdiv)
endif()
