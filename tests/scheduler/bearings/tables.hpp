#pragma once

#include <fstream>
#include <sstream>

#include "scheduler/core/csv_table.hpp"

namespace zerk::test {

/// The rows below the headings of a table in this folder.
inline std::vector<std::vector<std::string>> bearing_table(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(ZERK_TEST_FOLDER "/bearings/" + name).rdbuf();
  return built_in_rows(text.str());
}

}  // namespace zerk::test
