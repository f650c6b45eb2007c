find_package(date REQUIRED)
find_package(tl-expected REQUIRED)

zerk_layer(scheduler)
# fmt and tl::expected stand in for std::format and std::expected, which GCC 12 lacks in C++20.
target_link_libraries(scheduler PUBLIC fmt::fmt tl::expected PRIVATE date::date-tz)
