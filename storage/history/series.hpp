#pragma once

#include <memory>

#include "scheduler/core/reading.hpp"
#include "storage/history/chunks.hpp"
#include "storage/history/reading_store.hpp"

namespace zerk {

/// In place of a tag, it marks the series of a point or an asset that technicians read.
inline constexpr std::string_view read_by_hand = "by hand";

/// What a series is of.
struct SeriesKey {
  Origin origin = Origin::tag;
  /// The id of the point, asset or store; 0 for a tag.
  std::int64_t owner = 0;
  std::string tag;
  /// Empty for a tag: the register gives it one.
  std::optional<Signal> signal;
};

/// One signal of one point, asset or store, or one tag. It lives as long as its store.
class Series {
 public:
  SeriesId id() const { return id_; }
  /// No sample is in force outside it.
  Span extent() const {
    return first_ < latest ? Span{first_, newest_.time() + longest_hold()} : Span{latest, earliest};
  }
  /// Sample() while it has none.
  const Sample& newest() const { return newest_; }
  Duration longest_hold() const { return std::chrono::seconds(longest_hold_s_); }
  /// Starts to fetch the memory that the next sample will go to.
  void prefetch_head() const { __builtin_prefetch(head_.data() + head_.size(), 1); }

 private:
  friend class ReadingStore;

  /// Samples that are not compacted yet.
  Samples head_;
  Sample newest_;
  Time first_ = latest;
  /// From here to the newest sample the value has not changed; `latest` where that is not known.
  Time steady_from_ = latest;
  std::int32_t id_ = 0;
  std::int32_t longest_hold_s_ : 24 = 0;
  bool known_ : 1 = false;  ///< It takes account of what is compacted.
  bool head_normal_ : 1 = true;
  bool has_late_chunks_ : 1 = false;
  bool queued_ : 1 = false;
  bool steady_before_ : 1 = false;  ///< The value may have been the same before `steady_from_` too.

  Sample newest_compacted_;
};

}  // namespace zerk
