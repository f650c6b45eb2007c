find_package(tomlplusplus REQUIRED)

zerk_layer(config)
target_link_libraries(config PUBLIC scheduler PRIVATE tomlplusplus::tomlplusplus)
zerk_embed(config source_presets source_presets.toml)

# The example settings file is its pieces joined, the one with the top-level keys first.
file(GLOB pieces CONFIGURE_DEPENDS example/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pieces})
list(FILTER pieces EXCLUDE REGEX "/site\\.toml$")
file(READ example/site.toml example)
foreach(piece IN LISTS pieces)
  file(READ ${piece} text)
  string(APPEND example "\n${text}")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/zerk.toml CONTENT "@example@" @ONLY)
zerk_embed(config example_settings ${PROJECT_BINARY_DIR}/zerk.toml)

zerk_embed(config sample_register sample/register.csv)
zerk_embed(config sample_stock sample/stock.csv)
zerk_embed(config sample_settings sample/settings.toml)
