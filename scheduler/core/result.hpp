#pragma once

#include <fmt/core.h>

#include <string>
#include <tl/expected.hpp>
#include <utility>

namespace zerk {

/// An expected failure, in words for the user: it names the place and the cause.
struct Error {
  enum class Kind { invalid, not_found, conflict };

  std::string message;
  Kind kind = Kind::invalid;
};

template <class T>
using Result = tl::expected<T, Error>;

template <class... Args>
tl::unexpected<Error> refuse(Error::Kind kind, fmt::format_string<Args...> format, Args&&... args) {
  return tl::unexpected(Error{fmt::format(format, std::forward<Args>(args)...), kind});
}

template <class... Args>
tl::unexpected<Error> refuse(fmt::format_string<Args...> format, Args&&... args) {
  return refuse(Error::Kind::invalid, format, std::forward<Args>(args)...);
}

/// Hands one result's failure on as another's.
template <class T>
tl::unexpected<Error> pass_on(const Result<T>& failed) {
  return tl::unexpected(failed.error());
}

}  // namespace zerk
