#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace zerk::test {

/// A private folder that goes away with the test.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(std::string_view name = "") const { return folder_ / name; }
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path folder_;
};

/// Empty for a file that is not there.
std::string read_file(const std::filesystem::path& path);

}  // namespace zerk::test
