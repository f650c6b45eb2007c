#pragma once

#include <string>
#include <vector>

#include "scheduler/core/units.hpp"
#include "scheduler/core/zone.hpp"
#include "scheduler/orders/notice.hpp"

namespace zerk {

/// What every message says of its sender.
struct Letterhead {
  std::string site;
  Zone zone;
  std::string app_url;  ///< Empty for no link.
  Units units = Units::metric;
};

enum class Occasion : std::uint8_t { immediate, digest, test };
constexpr auto names_of(Occasion) { return words("immediate", "digest", "test"); }

struct BulletinItem {
  Notice notice;
  Order order;
};

/// One message, about any number of orders.
struct Bulletin {
  Letterhead from;
  std::string receiver;
  Occasion occasion = Occasion::test;
  Time at;
  std::vector<BulletinItem> items;
  /// Orders that are left for the digest.
  std::size_t held_back = 0;
  /// For a mail that goes again to one address alone. Empty for all of the receiver's.
  std::string only_to;
};

/// A retry with the same content gets the same id, so that a receiver can drop duplicates.
std::string bulletin_id(const Bulletin& bulletin);

/// A bulletin in plain words. Users' text in it has no line breaks or other control characters.
struct Wording {
  std::string title;
  /// One for each order that fits, most pressing first, and then any closing remarks. They may span lines.
  std::vector<std::string> paragraphs;
  bool urgent = false;
};

Wording word_bulletin(const Bulletin& bulletin, std::size_t most_orders, std::size_t most_bytes);

/// For programs: the body of a webhook or an MQTT message.
std::string bulletin_json(const Bulletin& bulletin);

}  // namespace zerk
