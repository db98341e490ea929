edgecase_library(io
  SOURCES glb.cpp
  UNIT *.cpp detail/*.cpp formats/*.cpp formats/*/*.cpp
  PUBLIC edgecase::topology
  PRIVATE edgecase::algorithms Boost::headers fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::EDGECASE_STB)
# -O3 takes longer to compile, and reads about as fast. Most of glb.cpp is the JSON library, which has little to do.
target_compile_options(edgecase_io PRIVATE $<$<CONFIG:Release>:-O2>)
set_source_files_properties(glb.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
