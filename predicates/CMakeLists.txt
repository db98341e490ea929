find_package(PkgConfig REQUIRED)
pkg_check_modules(EDGECASE_GMP REQUIRED IMPORTED_TARGET GLOBAL gmp)
pkg_check_modules(EDGECASE_HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)

# The timed arithmetic is compiled file by file: in a unit, GCC inlines it differently and it runs slower.
edgecase_library(predicates
  SOURCES batch.cpp expansion.cpp detail/exact_stages.cpp
  UNIT *.cpp detail/*.cpp
  PRIVATE PkgConfig::EDGECASE_GMP PkgConfig::EDGECASE_HIGHWAY)
