find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

# The tests' own code gains nothing from optimisation, and compiles three times faster without.
add_compile_options(-O0)
add_custom_target(all_tests)
add_subdirectory(support)
add_custom_target(test_node_modules COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR} -P
                                            ${PROJECT_SOURCE_DIR}/cmake/node_modules.cmake)
set(sanitizer_options
  LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt
  TSAN_OPTIONS=halt_on_error=1:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/races.txt)

# One test program from every source below the current folder, linked to the libraries given.
function(zerk_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests)
  zerk_sources_by_subfolder(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_support ${ARGN})
  target_compile_definitions(${name}_tests PRIVATE ZERK_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_dependencies(all_tests ${name}_tests)
  add_test(NAME ${name} COMMAND ${name}_tests)
  set_tests_properties(${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT "${sanitizer_options}")
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt connectors/*/CMakeLists.txt)
list(FILTER lists EXCLUDE REGEX "/support/CMakeLists.txt$")
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
