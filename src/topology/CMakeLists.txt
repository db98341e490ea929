edgecase_library(topology UNIT detail/blueprint.cpp detail/corner_table.cpp detail/format_message.cpp fit.cpp)
