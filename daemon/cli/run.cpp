#include "daemon/cli/run.hpp"

#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <memory>

#include "config/proxy_variables.hpp"
#include "daemon/cli/command.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

/// Under systemd, a line starts with its priority and leaves the time to the journal.
class JournalPriority final : public spdlog::custom_flag_formatter {
 public:
  void format(const spdlog::details::log_msg& message, const std::tm& /*time*/, spdlog::memory_buf_t& out) override {
    constexpr std::string_view by_level = "7764322";
    out.push_back(by_level[static_cast<std::size_t>(message.level)]);
  }
  std::unique_ptr<custom_flag_formatter> clone() const override { return std::make_unique<JournalPriority>(); }
};

void start_logging() {
  auto formatter = std::make_unique<spdlog::pattern_formatter>(spdlog::pattern_time_type::utc);
  formatter->add_flag<JournalPriority>('*');
  formatter->set_pattern(std::getenv("JOURNAL_STREAM") != nullptr ? "<%*>%v" : "%Y-%m-%dT%H:%M:%SZ %l: %v");
  spdlog::set_default_logger(std::make_shared<spdlog::logger>("", std::make_shared<spdlog::sinks::stderr_sink_mt>()));
  spdlog::set_formatter(std::move(formatter));
}

std::string usage_message(const CLI::App& app, const CLI::ParseError& error, std::string_view first_word) {
  const CLI::App* deepest = &app;
  std::string path = "zerk";
  while (!deepest->get_subcommands().empty()) {
    deepest = deepest->get_subcommands().front();
    path += " " + deepest->get_name();
  }
  std::string message = printable(error.what(), 600);
  if (deepest == &app && !first_word.starts_with('-')) {
    std::vector<std::string_view> names;
    for (const CLI::App* command : app.get_subcommands({})) names.emplace_back(command->get_name());
    const auto guess = closest(first_word, names);
    message = fmt::format("there is no command {}{}", quote(first_word),
                          guess ? fmt::format("; did you mean {}?", *guess) : "");
  }
  return fmt::format("{}\nsee `{} --help`", message, path);
}

int report_failure(std::string_view message, int status) {
  std::fflush(stdout);
  for (const auto line : split(message, '\n')) {
    if (!line.empty()) fmt::print(stderr, "zerk: {}\n", line);
  }
  return status;
}

}  // namespace

int run_command_line(int argc, char** argv) {
  proxy_variables();
  start_logging();
  CLI::App app(
      "Works out when each bearing needs grease, each sump new oil and each spare is too old, from what the "
      "machines really did.",
      "zerk");
  app.set_version_flag("--version", "zerk " ZERK_VERSION);
  app.require_subcommand(1);
  app.footer("Start with `zerk demo`. `zerk COMMAND --help` gives each command's flags, with examples.");
  for (const auto add : {add_demo_command,         add_serve_commands, add_calc_command,        add_mounting_command,
                         add_file_commands,        add_list_commands,  add_week_commands,       add_shutdown_commands,
                         add_work_commands,        add_report_command, add_name_commands,       add_void_command,
                         add_gap_commands,         add_moved_command,  add_listen_command,      add_care_commands,
                         add_check_config_command, add_user_commands,  add_notify_test_command, add_shell_commands}) {
    add(app);
  }
  if (argc < 2) {
    fmt::print(stderr, "{}", app.help());
    return wrong_usage;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return error.get_exit_code() == 0 ? app.exit(error)
                                      : report_failure(usage_message(app, error, argv[1]), wrong_usage);
  } catch (const CommandFailure& failure) {
    return report_failure(failure.what(), failure.status);
  } catch (const std::exception& failure) {
    return report_failure(failure.what(), 1);
  }
  return std::fflush(stdout) == 0 ? 0
                                  : report_failure(fmt::format("cannot write the output: {}", std::strerror(errno)), 1);
}

}  // namespace zerk
