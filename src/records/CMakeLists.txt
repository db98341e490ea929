edgecase_library(records
  UNIT *.cpp
  PUBLIC edgecase::checks edgecase::io nlohmann_json::nlohmann_json
  PRIVATE fmt::fmt)
# Reading and writing records is mostly allocation, so more optimisation would only lengthen the build.
edgecase_untimed(edgecase_records)
