#pragma once

#include <set>

#include "daemon/serve/links.hpp"

namespace zerk {

/// Keeps a retained schedule row on the broker for each point, for operators' screens.
class StatePublisher {
 public:
  explicit StatePublisher(Links& links) : links_(links) {}

  void note(SubjectId id) { waiting_.insert(id); }
  /// Inside a read or a write.
  void send(Plant& plant, const std::string& prefix, Time now);

 private:
  Links& links_;
  std::set<SubjectId> waiting_;
  SubjectId last_sent_ = 0;
  std::shared_ptr<std::atomic<int>> in_flight_ = std::make_shared<std::atomic<int>>(0);
};

}  // namespace zerk
