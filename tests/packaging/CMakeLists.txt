# What a user gets: the package, the projects that build against it, and the commands in the manual.

file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page README.md ${pages})
  file(STRINGS ${PROJECT_SOURCE_DIR}/${page} fences REGEX "^```sh$")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  if(fences)
    add_test(NAME manual.${page} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/${page})
  endif()
endforeach()

# The example and the released code are built as a user would below. Here they meet our warnings and the linter.
set(example ${PROJECT_SOURCE_DIR}/examples/plugin)
add_library(plugin_example OBJECT ${example}/gabriel_check.cpp ${example}/enclosed.cpp ../released/program.cpp)
target_link_libraries(plugin_example PRIVATE edgecase::lab)
target_compile_options(plugin_example PRIVATE
  -O0 "SHELL:-include ${example}/column_mesh.hpp" "SHELL:-include ${example}/long_double.hpp")
set_property(SOURCE ${example}/enclosed.cpp PROPERTY COMPILE_OPTIONS -include ${PROJECT_SOURCE_DIR}/tests/released/plugins.hpp)
edgecase_warnings(plugin_example)

if(NOT EDGECASE_INSTALL OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
  return()
endif()
foreach(step unpack command libraries fetch_content plugin released clean_up)
  add_test(NAME package.${step} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package.sh ${step} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(package.${step} PROPERTIES LABELS package)
endforeach()
set_tests_properties(package.unpack PROPERTIES FIXTURES_SETUP package)
set_tests_properties(package.command package.libraries package.fetch_content package.plugin package.released
  PROPERTIES FIXTURES_REQUIRED package COST 100)
set_tests_properties(package.clean_up PROPERTIES FIXTURES_CLEANUP package)
