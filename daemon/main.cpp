#include "daemon/cli/run.hpp"

int main(int argc, char** argv) { return zerk::run_command_line(argc, argv); }
