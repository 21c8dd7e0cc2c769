cmake_minimum_required(VERSION 3.14)
project(waveloom-client VERSION 1.1.0 LANGUAGES C CXX DESCRIPTION "Waveloom's client for C, C++ and Fortran")

# The release of preCICE whose participant API this library follows, and which find_package and pkg-config report.
set(PRECICE_API_VERSION 3.3.1)

include(CheckLanguage)
include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where the library goes, under the prefix")
include(GNUInstallDirs)

option(BUILD_SHARED_LIBS "Build a shared library" ON)
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release)
endif()

# One layer to a line, from the top. A file calls only files that come after it; clients/lint fails on a cycle.
add_library(precice
  src/api_cxx.cpp src/api_fortran.c
  src/api_access.c src/api_data.c src/api_mesh.c src/api_restart.c src/api_time_loop.c
  src/rollback.c
  src/session.c src/checkpoint.c
  src/input.c src/output.c src/mesh.c src/data.c
  src/wire.c src/shared_memory.c src/window_time.c src/file_positions.c
  src/rendezvous.c
  src/configuration.c src/connection.c src/launcher.c
  src/buffer.c
  src/error.c)
add_library(precice::precice ALIAS precice)
set_target_properties(precice PROPERTIES C_STANDARD 11 CXX_STANDARD 17 C_VISIBILITY_PRESET hidden
                                         CXX_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON SOVERSION 3)
target_link_libraries(precice PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(precice PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/precice>)
# C++ exceptions pass through the library; and without fused multiplications a spline gives the bits that Java's does.
target_compile_options(precice PRIVATE -Wall -Wextra -fexceptions -ffp-contract=off)

install(TARGETS precice EXPORT preciceTargets DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES fortran/precice.f90 DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

# A program that is started by hand launches the Waveloom that it finds beside the library.
get_filename_component(launcher ${PROJECT_SOURCE_DIR}/../../waveloom ABSOLUTE)
if(EXISTS ${launcher} AND NOT IS_DIRECTORY ${launcher})
  file(CREATE_LINK ${launcher} ${PROJECT_BINARY_DIR}/waveloom SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/waveloom DESTINATION ${CMAKE_INSTALL_LIBDIR})
endif()

# The Fortran module holds interfaces alone, so the library is the same with or without it.
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_library(precice-module OBJECT fortran/precice.f90)
  set_target_properties(precice-module PROPERTIES Fortran_MODULE_DIRECTORY ${PROJECT_BINARY_DIR}/modules)
  add_dependencies(precice precice-module)
  target_include_directories(precice INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/modules>)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/modules/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/precice)
install(EXPORT preciceTargets NAMESPACE precice:: FILE preciceConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(preciceConfigVersion.cmake VERSION ${PRECICE_API_VERSION}
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/preciceConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH INCLUDE_FROM_LIB ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/libprecice.pc.in libprecice.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/libprecice.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
