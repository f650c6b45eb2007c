add_library(faults MODULE faults.cpp)
# It is loaded before a sanitizer's own library.
target_compile_options(faults PRIVATE -fno-sanitize=all)
target_link_options(faults PRIVATE -fno-sanitize=all)
add_library(fault_plan INTERFACE)
target_include_directories(fault_plan INTERFACE .)
target_compile_definitions(fault_plan INTERFACE ZERK_FAULTS_LIBRARY="$<TARGET_FILE:faults>")
