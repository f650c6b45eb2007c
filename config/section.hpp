#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/core/names.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

/// A number and a unit: "250ms", "30s", "15min", "1h", "35d".
std::optional<Duration> parse_duration(std::string_view text);

struct SettingsFault {
  std::size_t line = 0;  ///< 0 where it has none.
  std::string message;
};

/// One table of a settings file. Each getter returns nothing where the key is absent or wrong, and notes what is
/// wrong with its line, so that one run names every fault. A key that nothing asked for is a fault too.
class Section {
 public:
  /// The top table. Relative paths in it count from `folder`.
  static Section parse(std::string_view toml, const std::filesystem::path& folder);

  /// An absent table reads as an empty one.
  Section table(std::string_view key) const;
  /// Each `[[key]]`.
  std::vector<Section> tables(std::string_view key) const;
  /// For a table whose keys are the user's own names.
  std::vector<std::string> keys() const;
  bool has(std::string_view key) const;

  std::optional<std::string> text(std::string_view key) const;
  /// A list of texts, or a single one. Numbers, dates and flags in it are read as their text.
  std::optional<std::vector<std::string>> texts(std::string_view key) const;
  std::optional<bool> flag(std::string_view key) const;
  std::optional<double> number(std::string_view key, double lowest, double highest) const;
  std::optional<std::int64_t> whole(std::string_view key, std::int64_t lowest, std::int64_t highest) const;
  std::optional<Duration> duration(std::string_view key, Duration shortest, Duration longest) const;
  std::optional<std::filesystem::path> path(std::string_view key) const;
  /// The content of the file that the key names.
  std::optional<std::string> file(std::string_view key) const;
  /// The text at `key`, or the first line of the file at `<key>_file`, which may be a systemd credential's name.
  std::optional<std::string> secret(std::string_view key) const;

  template <class Enum>
  std::optional<Enum> choice(std::string_view key) const {
    const auto name = listed(key, {all_names<Enum>.begin(), all_names<Enum>.end()});
    return name ? from_name<Enum>(*name) : std::nullopt;
  }

  /// Notes a fault at the key's line, or at the table's where the key is absent.
  void fault(std::string_view key, std::string_view message) const;

  /// Marks these keys as known, so that they cause no fault although nothing reads them.
  void pass_over(const std::vector<std::string_view>& keys) const;
  /// The given keys that exist, with their values and subtables, as TOML.
  std::string excerpt(const std::vector<std::string_view>& keys) const;

  std::size_t faults_so_far() const;
  /// Every fault in the file, by line. Call it last, on the top table.
  std::vector<SettingsFault> faults() const;

  struct Table;

 private:
  explicit Section(std::shared_ptr<Table> table) : table_(std::move(table)) {}
  std::optional<std::string> listed(std::string_view key, const std::vector<std::string_view>& choices) const;

  std::shared_ptr<Table> table_;
};

}  // namespace zerk
