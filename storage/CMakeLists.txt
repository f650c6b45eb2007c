find_package(SQLite3 REQUIRED)
pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET libdeflate)
find_library(SQLITECPP_LIBRARY SQLiteCpp REQUIRED)

zerk_layer(storage)
target_link_libraries(storage PUBLIC scheduler
  PRIVATE ${SQLITECPP_LIBRARY} SQLite::SQLite3 PkgConfig::libdeflate Boost::json Threads::Threads)

# The migrations go into the binary as one text, in the order of their names, each ended by a form feed.
file(GLOB migrations CONFIGURE_DEPENDS migrations/*.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${migrations})
string(ASCII 12 form_feed)
foreach(migration IN LISTS migrations)
  file(READ ${migration} sql)
  string(APPEND all_migrations "${sql}${form_feed}")
endforeach()
file(CONFIGURE OUTPUT migrations.sql CONTENT "@all_migrations@" @ONLY)
zerk_embed(storage migrations ${CMAKE_CURRENT_BINARY_DIR}/migrations.sql)
