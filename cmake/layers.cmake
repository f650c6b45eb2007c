# Each folder is a target that can include only itself and the folders that it links.

# Lets `target`, and whatever links it, write #include "<folder>/...". The project's root is on no include path:
# each folder is reached through a link of its own, so an include that breaks the layering does not compile.
function(zerk_expose_folder target)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# Adds the sources, those of each subfolder compiled as one unit: the libraries' headers cost far more to compile
# than our code does. So a file-local name must be unique within its subfolder.
function(zerk_sources_by_subfolder target)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH subfolder)
    cmake_path(GET subfolder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# A library of every source below the current folder.
function(zerk_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|/node_modules/")
  add_library(${target} STATIC)
  zerk_sources_by_subfolder(${target} ${sources})
  zerk_expose_folder(${target})
endfunction()
