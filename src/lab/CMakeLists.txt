# The headers directly in this folder are public. src/workloads adds its objects to this library.
edgecase_library(lab
  SOURCES measure/machine.cpp
  PUBLIC edgecase::algorithms edgecase::generators edgecase::peers edgecase::records
  PRIVATE edgecase::checks edgecase_peer_meshes Boost::headers fmt::fmt LibArchive::LibArchive tomlplusplus::tomlplusplus
          PkgConfig::EDGECASE_CGAL_NUMBERS ${CMAKE_DL_LIBS})
edgecase_untimed(edgecase_lab)

# What runs on the clock is compiled with the workloads' algorithms, with full optimisation.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
set(timed "/(model/(backends|kernels)|trial/run)\\.cpp$")
set(timed_sources ${sources})
list(FILTER timed_sources INCLUDE REGEX ${timed})
set_property(TARGET edgecase_lab PROPERTY EDGECASE_TIMED_SOURCES ${timed_sources})
list(FILTER sources EXCLUDE REGEX "${timed}|/measure/machine")
edgecase_unit(edgecase_lab lab ${sources})

file(GLOB suites CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/experiments/suites/*.toml)
edgecase_embed(edgecase_lab embedded_suites ${suites})

# For the manifest.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} -ffp-contract=off" flags)
set_property(SOURCE measure/machine.cpp PROPERTY COMPILE_DEFINITIONS
  EDGECASE_VERSION="${PROJECT_VERSION}"
  EDGECASE_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  EDGECASE_FLAGS="${flags}")
