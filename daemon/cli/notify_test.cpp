#include <future>

#include "daemon/cli/printing.hpp"
#include "daemon/cli/site_flags.hpp"
#include "daemon/notify/trial.hpp"
#include "daemon/state/clock.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

struct NotifyTestCommand {
  SettingsSource source;
  std::string name;
  bool json = false;
};

std::vector<Receiver> receivers_named(const Settings& settings, const std::string& name) {
  if (settings.receivers.empty()) {
    throw CommandFailure("the settings have no [[notify]]: zerk example-config shows how to write one");
  }
  if (name.empty()) return settings.receivers;
  std::vector<std::string> names;
  for (const Receiver& receiver : settings.receivers) {
    if (receiver.name == name) return {receiver};
    names.push_back(quote(receiver.name));
  }
  throw CommandFailure(fmt::format("there is no receiver {}, only {}", quote(name), join(names, ", ")));
}

void run_notify_test(const NotifyTestCommand& command) {
  SettingsSource source = command.source;
  source.file = settings_file({source.file});
  if (source.file.empty()) throw CommandFailure("name the settings file with --config", wrong_usage);
  const Settings settings = or_fail(load_settings(source));
  const auto receivers = receivers_named(settings, command.name);

  std::vector<std::future<Result<std::string>>> outcomes;
  outcomes.reserve(receivers.size());
  for (const Receiver& receiver : receivers) {
    outcomes.push_back(std::async(std::launch::async, send_test_message, std::cref(settings), receiver, wall_clock()));
  }
  json::array results;
  bool all_sent = true;
  for (std::size_t i = 0; i < receivers.size(); ++i) {
    const auto outcome = outcomes[i].get();
    const std::string problem = outcome ? *outcome : outcome.error().message;
    const std::string_view kind = name_of(receivers[i].kind);
    all_sent = all_sent && problem.empty();
    results.emplace_back(
        json::object{{"name", receivers[i].name}, {"kind", kind}, {"sent", outcome.has_value()}, {"error", problem}});
    if (command.json) continue;
    fmt::print("{} ({}): {}{}\n", printable(receivers[i].name), kind,
               outcome ? "" : "failed: ", problem.empty() ? "sent" : problem);
  }
  if (command.json) print_json(results);
  if (!all_sent) throw CommandFailure("");
}

}  // namespace

void add_notify_test_command(CLI::App& app) {
  auto [flags, options] =
      add_command(app, "notify-test", "Send a test message to each receiver of notifications",
                  "  zerk notify-test --config zerk.toml\n  zerk notify-test \"lube crew\"", run_notify_test);
  flags.add_option("name", options.name, "Only to this receiver")->type_name("NAME");
  add_config_flag(flags, options.source.file);
  flags.add_option("--broker", options.source.broker, "As it is given to zerk serve")->type_name("URL");
  add_json_flag(flags, options.json);
}

}  // namespace zerk
