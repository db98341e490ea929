pkg_check_modules(EDGECASE_ASSIMP REQUIRED IMPORTED_TARGET assimp)
edgecase_test(workloads
  LIBRARIES edgecase::lab edgecase::checks edgecase_opensubdiv fmt::fmt PkgConfig::EDGECASE_ASSIMP)
edgecase_unit(workloads_tests surfaces fill_test.cpp patches_test.cpp shadow_test.cpp strips_test.cpp subdivide_test.cpp)
edgecase_unit(workloads_tests others *_test.cpp)
