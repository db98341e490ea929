edgecase_library(records
  UNIT *.cpp
  PUBLIC edgecase::checks edgecase::io nlohmann_json::nlohmann_json
  PRIVATE fmt::fmt)
# Reading and writing records is mostly allocation, so more optimisation would only lengthen the build.
target_compile_options(edgecase_records PRIVATE $<$<CONFIG:Release>:-O1>)
