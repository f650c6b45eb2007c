# Each subfolder is a target of its own; `connectors` stands for them all.
add_library(connectors INTERFACE)
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  add_subdirectory(${name})
  target_link_libraries(connectors INTERFACE connectors_${name})
endforeach()
