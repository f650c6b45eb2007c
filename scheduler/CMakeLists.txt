find_package(date REQUIRED)
find_package(tl-expected REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

zerk_layer(scheduler)
# fmt and tl::expected stand in for std::format and std::expected, which GCC 12 lacks in C++20.
target_link_libraries(scheduler PUBLIC fmt::fmt tl::expected PRIVATE date::date-tz PkgConfig::utf8proc)

zerk_embed(scheduler bearings bearings/bearings.csv)
zerk_embed(scheduler bearing_series bearings/series.csv)
zerk_embed(scheduler bearing_suffixes bearings/suffixes.csv)
zerk_embed(scheduler bearing_housings bearings/housings.csv)
zerk_embed(scheduler bearing_kinds methods/bearing_kinds.csv)
zerk_embed(scheduler ball_load_factors methods/ball_load_factors.csv)
zerk_embed(scheduler lubricants methods/lubricants.csv)
zerk_embed(scheduler mixing methods/mixing.csv)
zerk_embed(scheduler task_words register/task_words.csv)
target_link_libraries(scheduler PRIVATE utf8proc)
