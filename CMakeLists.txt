cmake_minimum_required(VERSION 3.25)
project(zerk VERSION 0.1.0 DESCRIPTION "Lubrication and spares scheduling from real machine duty" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(BUILD_TESTING "Define the test targets" ON)
option(ZERK_WERROR "Treat compiler warnings as errors" OFF)
set(ZERK_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize")

include(cmake/toolchain.cmake)
include(cmake/layers.cmake)
include(cmake/embed.cmake)
include(cmake/untraced_paho.cmake)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Boost 1.81 REQUIRED COMPONENTS json url)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)

add_subdirectory(scheduler)
add_subdirectory(config)
add_subdirectory(storage)
add_subdirectory(connectors)
add_subdirectory(daemon)
add_subdirectory(systemd)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests EXCLUDE_FROM_ALL)
endif()
