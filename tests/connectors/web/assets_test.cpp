#include "connectors/web/assets.hpp"

#include "tests/support/catch.hpp"

namespace zerk::test {

TEST_CASE("every file that the page and its styles name is built in") {
  int named = 0;
  for (const auto& [file, opening] : {std::pair{"/", "href=\""}, {"/", "src=\""}, {"/app.css", "url("}}) {
    const auto text = web_asset(file).value().bytes;
    for (auto at = text.find(opening); at != std::string_view::npos; at = text.find(opening, at)) {
      at += std::string_view{opening}.size();
      const auto path = text.substr(at, text.find_first_of("\")", at) - at);
      CAPTURE(path);
      CHECK(!web_asset(path).value().bytes.empty());
      ++named;
    }
  }
  CHECK(named >= 4);
}

TEST_CASE("no other path is a file of the web app") {
  CHECK(!web_asset(GENERATE("", "/app", "/app.js/", "/../app.js", "/src/main.tsx", "/package.json")));
}

TEST_CASE("the API's description and the libraries' licences are built in") {
  CHECK_THAT(std::string{openapi_text()}, says("/api/v1/schedule"));
  CHECK_THAT(std::string{web_asset("/licences.txt").value().bytes}, says("preact") && says("Open Font License"));
}

TEST_CASE("the licences are those of what was bundled, in full even where a package has no file") {
  const std::string text{web_asset("/licences.txt").value().bytes};
  CHECK_THAT(text, says("\n@preact/signals-core ") && says("\nuplot ") && !says("esbuild"));
  const auto start = text.find("\nqrcode-generator ");
  CHECK_THAT(text.substr(start, text.find("=====", start) - start),
             says("Copyright (c) 2009 Kazuhiko Arase") && says("Permission is hereby granted"));
}

}  // namespace zerk::test
