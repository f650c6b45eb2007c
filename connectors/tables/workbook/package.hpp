#pragma once

#include <functional>
#include <pugixml.hpp>

#include "connectors/tables/input/bytes.hpp"

struct zip;

namespace zerk::tables {

/// The zip archive of XML parts that a workbook is.
class Package {
 public:
  static Result<std::shared_ptr<Package>> open(const std::shared_ptr<const Bytes>& bytes, const TableLimits& limits);

  bool has(const std::string& part) const;
  /// For the small parts.
  Result<void> load(const std::string& part, pugi::xml_document& document) const;

  /// Returns whether to go on.
  using ElementVisitor = std::function<bool(pugi::xml_node)>;
  /// Parses a part of any size a few elements at a time, visiting those with one of the names. They must not lie
  /// inside one another, and each name must have ended before the next begins.
  Result<void> each_element(const std::string& part, std::initializer_list<std::string_view> names,
                            const ElementVisitor& visit, double* fraction = nullptr) const;

  TableLimits limits;

 private:
  struct Closer {
    void operator()(zip* archive) const;
  };

  /// Negative where there is no such part.
  std::int64_t index_of(std::string part) const;
  Result<void> each_piece(const std::string& part, const std::function<bool(std::string_view, double)>& visit) const;

  std::unique_ptr<zip, Closer> archive_;
};

/// Some writers put a prefix before every name: <x:row>.
std::string_view local_name(const char* name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

tl::unexpected<Error> damaged(std::string_view cause);

}  // namespace zerk::tables
