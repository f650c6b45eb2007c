#pragma once
// What every command is made of. Each file beside this one declares its flags, and does its job through the use cases.

#include <CLI/CLI.hpp>

#include <span>

#include "scheduler/core/result.hpp"

namespace zerk {

/// Ends a command. The message may have several lines, or none where the command has said it all.
struct CommandFailure : std::runtime_error {
  explicit CommandFailure(const std::string& message, int exit_status = 1)
      : std::runtime_error(message), status(exit_status) {}
  int status;
};

inline constexpr int wrong_usage = 2;

template <class T>
T or_fail(Result<T> outcome) {
  if (!outcome) throw CommandFailure(outcome.error().message);
  if constexpr (!std::is_void_v<T>) return std::move(*outcome);
}

template <class Options>
struct Command {
  CLI::App& flags;
  Options& options;
};

/// `run` is called once the whole command line has been read. The caller adds the flags.
template <class Options>
Command<Options> add_command(CLI::App& parent, const std::string& name, const std::string& summary,
                             const std::string& examples, void (*run)(const Options&)) {
  const auto options = std::make_shared<Options>();
  CLI::App* command = parent.add_subcommand(name, summary);
  command->footer(examples.empty() ? "" : "Examples:\n" + examples);
  command->callback([options, run] { run(*options); });
  return {*command, *options};
}

inline CLI::Validator one_of(std::span<const std::string_view> choices) {
  return CLI::IsMember(std::vector<std::string>(choices.begin(), choices.end()));
}

void add_demo_command(CLI::App& app);
void add_serve_commands(CLI::App& app);
void add_calc_command(CLI::App& app);
void add_mounting_command(CLI::App& app);
void add_file_commands(CLI::App& app);
void add_list_commands(CLI::App& app);
void add_work_commands(CLI::App& app);
void add_week_commands(CLI::App& app);
void add_shutdown_commands(CLI::App& app);
void add_report_command(CLI::App& app);
void add_name_commands(CLI::App& app);
void add_void_command(CLI::App& app);
void add_gap_commands(CLI::App& app);
void add_moved_command(CLI::App& app);
void add_care_commands(CLI::App& app);
void add_check_config_command(CLI::App& app);
void add_listen_command(CLI::App& app);
void add_user_commands(CLI::App& app);
void add_notify_test_command(CLI::App& app);
void add_shell_commands(CLI::App& app);

}  // namespace zerk
