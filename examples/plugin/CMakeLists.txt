# A laboratory with a backend, a kernel and two workloads of its own. Copy this folder to start yours.
cmake_minimum_required(VERSION 3.22)
project(my_lab LANGUAGES CXX)

find_package(edgecase REQUIRED COMPONENTS lab)

edgecase_add_lab(my-lab
  SOURCES column_mesh.hpp long_double.hpp gabriel.hpp gabriel_check.cpp enclosed.hpp enclosed.cpp
  BACKENDS example::ColumnMesh
  KERNELS example::LongDouble
  WORKLOADS example::Gabriel example::Enclosed)

enable_testing()
edgecase_add_conformance_tests(my-lab)
