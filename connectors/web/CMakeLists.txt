zerk_layer(connectors_web)

find_program(ZERK_NODE node REQUIRED)
set(bundle ${CMAKE_CURRENT_BINARY_DIR}/bundle)
set(bundled app.js app.css worker.js inter.woff2 licences.txt)
list(TRANSFORM bundled PREPEND ${bundle}/)
file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS src/*.ts src/*.tsx src/*.css worker/*.ts)
list(FILTER app_sources EXCLUDE REGEX "\\.d\\.ts$")
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/node_modules.cmake
  COMMAND ${ZERK_NODE} bundle.js ${bundle}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS ${app_sources} bundle.js licences.js licence_texts/MIT.txt package-lock.json tsconfig.json
  COMMENT "Bundling the web app"
  VERBATIM)

set(ZERK_WEB_LICENCES ${bundle}/licences.txt CACHE INTERNAL "")

foreach(file IN LISTS bundled ITEMS static/index.html static/icon.svg static/app.webmanifest openapi.json)
  cmake_path(GET file FILENAME name)
  string(MAKE_C_IDENTIFIER web_${name} name)
  zerk_embed(connectors_web ${name} ${file})
endforeach()
