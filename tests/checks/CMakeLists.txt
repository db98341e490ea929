edgecase_test(checks UNIT brute_force_test.cpp LIBRARIES edgecase::checks edgecase::generators edgecase_opensubdiv)
edgecase_unit(checks_tests surfaces fill_test.cpp patches_test.cpp shadow_test.cpp strips_test.cpp subdivide_test.cpp)
edgecase_unit(checks_tests constructions
  arrange_test.cpp cut_test.cpp navmesh_test.cpp penetration_test.cpp raycast_test.cpp triangulate_test.cpp)
# The tests of all other folders, and of any new one.
edgecase_unit(checks_tests checks *_test.cpp)
