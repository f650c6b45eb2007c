pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
find_package(pugixml REQUIRED)

zerk_layer(connectors_tables)
target_link_libraries(connectors_tables PUBLIC scheduler
                      PRIVATE Boost::json PkgConfig::zip PkgConfig::xlsxwriter PkgConfig::utf8proc pugixml::pugixml)

zerk_embed(connectors_tables table_headings layout/headings.csv)
zerk_embed(connectors_tables heading_words layout/heading_words.csv)
zerk_embed(connectors_tables heading_rules meaning/heading_rules.csv)
zerk_embed(connectors_tables table_units values/units.csv)
zerk_embed(connectors_tables table_words values/words.csv)
