edgecase_library(topology UNIT *.cpp detail/*.cpp)
