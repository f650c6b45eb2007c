#pragma once
// The words that stand for an enum's values in files, messages and the database. An enum takes part by declaring,
// beside itself, `constexpr auto names_of(Enum)`, which lists them in the order of the values.

#include <array>
#include <optional>
#include <string_view>

namespace zerk {

template <class... Words>
constexpr std::array<std::string_view, sizeof...(Words)> words(Words... each) {
  return {each...};
}

template <class Enum>
inline constexpr auto all_names = names_of(Enum{});

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return all_names<Enum>[static_cast<std::size_t>(value)];
}

template <class Enum>
constexpr std::optional<Enum> from_name(std::string_view name) {
  for (std::size_t i = 0; i < all_names<Enum>.size(); ++i) {
    if (all_names<Enum>[i] == name) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace zerk
