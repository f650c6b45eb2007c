# Builds a file into `target` as `std::string_view zerk::embedded::<name>()`, so the binary needs nothing beside it.
function(zerk_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [=[
#include <string_view>
asm(".pushsection .rodata\n"
    "zerk_@name@_begin: .incbin \"@file@\"\n"
    "zerk_@name@_end:\n"
    ".popsection\n");
extern "C" __attribute__((visibility("hidden"))) const char zerk_@name@_begin[], zerk_@name@_end[];
namespace zerk::embedded {
std::string_view @name@() { return {zerk_@name@_begin, zerk_@name@_end}; }
}
]=])
  set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS ${file} SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${source})
endfunction()
