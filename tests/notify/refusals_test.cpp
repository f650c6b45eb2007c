#include "office.hpp"
#include "storage/notices/notices.hpp"

namespace zerk::test {
namespace {

using namespace std::chrono_literals;
using Subjects = std::vector<std::string>;

constexpr const char* about_p1 = "[plant] P-1 DE: grease (urgent)";
constexpr const char* about_p2 = "[plant] P-2 DE: grease (urgent)";

/// A receiver with the addresses ann@, bob@ and cy@example.com.
struct ThreeAddresses {
  Subjects mail_to(const std::string& name) const {
    Subjects subjects;
    for (const auto& mail : server.received()) {
      for (const auto& address : mail.at("to").as_array()) {
        if (address.as_string() == name + "@example.com") subjects.push_back(text_at(mail, "/headers/subject"));
      }
    }
    return subjects;
  }
  /// How often the server was offered a mail for this address.
  std::ptrdiff_t offers_to(const std::string& name) const {
    return std::ranges::count(split(read_file(server.files.path("asked")), '\n'), name + "@example.com");
  }
  void answer(const std::string& name, std::string_view reply) const {
    server.files.write(name + "@example.com", reply);
  }
  Order raise_urgent() {
    Order order = office.raise(Priority::urgent, 30 * one_day);
    office.pass(1min);
    return order;
  }
  std::int64_t failures_shown() { return office.host.query(count_failed_deliveries); }

  FarEnd server{"smtp"};
  std::string settings = server.mail_settings("none", "'ann@example.com', 'bob@example.com', 'cy@example.com'");
  Office office{settings};
};

TEST_CASE_METHOD(ThreeAddresses, "an address that answers 4xx is retried alone, also after a restart") {
  answer("bob", "450-Greylisted\r\n450 Come back later");
  raise_urgent();
  CHECK(office.state().pending == 1);
  CHECK(office.state().next_attempt > office.host.now());
  CHECK(failures_shown() == 1);
  CHECK_THAT(office.state().record.last_error, says("bob@example.com for now: 450-Greylisted") && !says("ann@"));

  office.restart();
  office.pass(4s);
  CHECK(offers_to("bob") == 1);
  office.pass(6s);
  CHECK(offers_to("bob") == 2);
  answer("bob", "");
  for (const Duration time : {Duration(20s), one_day}) office.pass(time);
  for (const char* name : {"ann", "bob", "cy"}) CHECK(mail_to(name) == Subjects{about_p1});
  CHECK(text_at(server.received().at(1), "/headers/message-id") ==
        text_at(server.received()[0], "/headers/message-id"));
  CHECK(office.state().pending == 0);
  CHECK(failures_shown() == 0);
  CHECK(office.state().record.last_error.empty());
}

TEST_CASE_METHOD(ThreeAddresses, "addresses that are put off hold up no later mail, and each gets all that it missed") {
  answer("ann", "452 Mailbox full");
  answer("bob", "451 Try later");
  raise_urgent();
  raise_urgent();
  CHECK(mail_to("cy") == Subjects{about_p1, about_p2});
  CHECK(failures_shown() == 2);
  CHECK(office.state().failed == 2);
  for (const char* name : {"bob", "ann"}) {
    answer(name, "");
    office.pass(15min);
    CHECK(mail_to(name) == Subjects{"[plant] 2 work orders (2 urgent)"});
  }
  CHECK(mail_to("cy").size() == 2);
  CHECK(mail_to("bob").size() == 1);
}

TEST_CASE_METHOD(ThreeAddresses, "an address that was put off gets no stale mail") {
  answer("bob", "450 Later");
  Order order = raise_urgent();
  Subjects expected;
  SECTION("about a closed order") {
    office.host.write([&](WriteTx& tx) { close_order(tx, order, OrderStatus::completed, "", "", office.host.now()); });
  }
  SECTION("once it is removed from the settings") {
    office.host.configure(server.mail_settings("none", "'ann@example.com'"));
  }
  SECTION("after it has taken later news of the order") {
    order.due = office.host.now() - 1h;
    office.update(order);
    expected = {"[plant] P-1 DE: grease (urgent, overdue)"};
  }
  answer("bob", "");
  for (const Duration time : {1min, 15min}) office.pass(time);
  CHECK(mail_to("bob") == expected);
  CHECK(failures_shown() == 0);
}

TEST_CASE_METHOD(ThreeAddresses, "a 5xx for an address is final and shows, until a reload") {
  answer("bob", "550 No such mailbox");
  SECTION("while the others take the mail") { raise_urgent(); }
  SECTION("while the others are put off") {
    for (const char* name : {"ann", "cy"}) answer(name, "450 Later");
    raise_urgent();
    for (const char* name : {"ann", "cy"}) answer(name, "");
  }
  SECTION("in answer to a retry") {
    answer("bob", "450 Later");
    raise_urgent();
    answer("bob", "550 No such mailbox");
    office.pass(10s);
  }
  const auto offers = offers_to("bob");
  office.restart();
  office.pass(one_day);
  CHECK(offers_to("bob") == offers);
  CHECK(office.state().pending == 0);
  CHECK(office.state().failed == 1);
  CHECK_FALSE(office.state().next_attempt);
  CHECK(failures_shown() == 1);
  CHECK_THAT(office.state().record.last_error, says("bob@example.com for good: 550 No such mailbox"));

  answer("bob", "");
  office.host.configure(settings);
  office.pass(0s);
  for (const char* name : {"ann", "bob", "cy"}) CHECK(mail_to(name) == Subjects{about_p1});
  CHECK(failures_shown() == 0);
}

TEST_CASE_METHOD(ThreeAddresses,
                 "an address that was refused for good is offered the next mail, which clears the fault") {
  answer("bob", "550 No such mailbox");
  raise_urgent();
  answer("bob", "");
  raise_urgent();
  CHECK(mail_to("bob") == Subjects{about_p2});
  CHECK(failures_shown() == 0);
  CHECK(office.state().record.last_error.empty());
}

TEST_CASE_METHOD(ThreeAddresses, "a refusal of the content is retried if it is 4xx, and final if it is 5xx") {
  const bool for_good = GENERATE(false, true);
  server.files.write("content", for_good ? "554 Looks like spam" : "451 Scanner busy");
  raise_urgent();
  CHECK_THAT(office.state().record.last_error, says(for_good ? "554" : "451"));
  CHECK_FALSE(office.state().record.last_sent);
  server.files.write("content", "");
  office.pass(1h);
  CHECK(server.received().size() == (for_good ? 0 : 1));
  CHECK(failures_shown() == (for_good ? 1 : 0));
}

TEST_CASE("a webhook waits as long as Retry-After says, up to a day, also across a restart") {
  const auto [answer, wait] = GENERATE(table<std::string, Duration>({
      {"429\nRetry-After: 600", 10min},
      {"503\nretry-after: 7200", 2h},
      {"429\nRetry-After: Mon, 02 Mar 2026 13:00:05 GMT", 1h},
      {"503\nRetry-After: Tue, 01 Jan 2030 00:30:00 GMT\nDate: Tue, 01 Jan 2030 00:00:00 GMT", 30min},
      {"429\nRetry-After: 99999999999999999999999", one_day},
  }));
  CAPTURE(answer);
  const FarEnd server("http");
  server.files.write("answer", answer);
  Office office(server.hook_settings("crew"));
  office.raise(Priority::urgent, 30 * one_day);
  office.pass(5s);
  CHECK(office.state().next_attempt == office.host.now() + wait);
  server.files.write("answer", "");
  office.raise(Priority::urgent, 30 * one_day);
  office.restart();
  office.pass(wait - 1s);
  CHECK(server.received().size() == 1);
  office.pass(1s);
  CHECK(server.received().size() == 2);
  CHECK(office.state().pending == 0);
}

TEST_CASE("a Retry-After that is of no use leaves the usual back-off") {
  const FarEnd server("http");
  server.files.write("answer", GENERATE("429", "429\nRetry-After: 0", "429\nRetry-After: 1", "503\nRetry-After: soon",
                                        "503\nRetry-After: Sun, 01 Mar 2026 12:00:00 GMT", "500\nRetry-After: 600"));
  Office office(server.hook_settings("crew"));
  office.raise(Priority::urgent, one_day);
  office.pass(5s);
  CHECK(office.state().next_attempt >= office.host.now() + 5s);
  CHECK(office.state().next_attempt <= office.host.now() + 10s);
}

TEST_CASE("a webhook that answers 410 gets nothing more, and that shows, until the user starts it again") {
  const FarEnd server("http");
  const FarEnd other("http");
  server.files.write("answer", "410");
  Office office(server.hook_settings("crew"));
  for (int i = 0; i < 2; ++i) {
    office.raise(Priority::urgent, 30 * one_day);
    office.pass(2 * one_day);
    office.restart();
  }
  CHECK(server.received().size() == 1);
  CHECK(office.host.query(count_failed_deliveries) == 2);
  CHECK_FALSE(office.state().next_attempt);
  CHECK_THAT(office.state().record.last_error, says("410") && says("reload"));

  server.files.write("answer", "");
  SECTION("by a reload") {
    office.pass(0s);
    office.host.configure(server.hook_settings("crew"));
  }
  SECTION("by a restart with another url") { office.host.configure(other.hook_settings("crew")); }
  office.pass(0s);
  CHECK(server.received().size() + other.received().size() == 2);
  CHECK(office.state().pending == 0);
  CHECK(office.host.query(count_failed_deliveries) == 0);
}

}  // namespace
}  // namespace zerk::test
