find_package(tomlplusplus REQUIRED)

zerk_layer(config)
target_link_libraries(config PUBLIC scheduler PRIVATE tomlplusplus::tomlplusplus)
zerk_embed(config source_presets source_presets.toml)
