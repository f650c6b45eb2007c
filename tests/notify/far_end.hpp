#pragma once

#include <boost/json.hpp>

#include "scheduler/orders/order.hpp"
#include "tests/support/certificates.hpp"

namespace zerk::test {

/// A real mail or web server: see far_end.py.
class FarEnd {
 public:
  explicit FarEnd(std::string mode, const std::string& certified = "IP:127.0.0.1") : mode_(std::move(mode)) {
    make_certificate(files, "server", certified);
    // Debian's own Python is the one that has aiosmtpd.
    process_.emplace(std::vector<std::string>{"/usr/bin/python3", ZERK_TEST_FOLDER "/far_end.py", mode_},
                     ProcessOptions{.folder = files.path()});
    eventually([&] { return process_->out().ends_with('\n') || !process_->running(); });
    INFO(process_->err());
    REQUIRE(process_->running());
    port_ = std::stoi(process_->out());
  }

  std::vector<boost::json::value> received() const {
    const std::string out = process_->out();
    const auto lines = split(out, '\n');
    std::vector<boost::json::value> messages;
    for (std::size_t i = 1; i + 1 < lines.size(); ++i) messages.push_back(boost::json::parse(lines[i]));
    return messages;
  }

  std::string trust() const { return fmt::format("ca_file = '{}'\n", files.path("server.pem")); }
  /// Settings that end inside [mail].
  std::string mail_settings(std::string_view security, std::string_view to = "'lube@example.com'") const {
    return fmt::format(
        "[[notify]]\nname = 'crew'\nkind = 'mail'\nto = [{}]\n"
        "[mail]\nhost = '127.0.0.1'\nport = {}\nfrom = 'zerk@example.com'\nsecurity = '{}'\n",
        to, port_, security);
  }
  /// A [[notify]] whose name is also its path.
  std::string hook_settings(std::string_view name, std::string_view kind = "webhook") const {
    return fmt::format("[[notify]]\nname = '{0}'\nkind = '{1}'\nurl = '{2}://127.0.0.1:{3}/{0}'\n{4}", name, kind,
                       mode_, port_, kind == "webhook" ? "secret = 'a secret of some length'\n" : "");
  }

  Scratch files;

 private:
  std::string mode_;
  std::optional<Process> process_;
  int port_ = 0;
};

inline std::string text_at(const boost::json::value& value, std::string_view pointer) {
  return std::string(value.at_pointer(pointer).as_string());
}

inline Order order_for(std::string asset, Priority priority, Time raised, Time due) {
  return {
      .briefing = {.asset = std::move(asset), .point = "DE", .crew = "lube", .priority = priority, .quantity_g = 12.5},
      .raised = raised,
      .due = due};
}

}  // namespace zerk::test
