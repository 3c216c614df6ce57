// tf2m: finds the subcommand and runs it.
#include <string.h>

#include "core/tf2m.h"
#include "program/command.h"
#include "program/output.h"
#include "program/signals.h"

static const Command *const COMMANDS[] = {
    &SOLVE_COMMAND,   &VERIFY_COMMAND,    &CONVERT_COMMAND, &GENERATE_COMMAND,
    &EXPLAIN_COMMAND, &TSP_BOUND_COMMAND, &COVER_COMMAND,   NULL,
};

static const Command *find_command(const char *name) {
  for (const Command *const *command = COMMANDS; *command != NULL; command++)
    if (strcmp((*command)->name, name) == 0) return *command;
  die("unknown %s '%s'; see 'tf2m --help'", name[0] == '-' ? "option" : "command", name);
}

static bool asks_for_help(const char *word) {
  return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

// `words` starts after the program's name.
static ExitCode dispatch(int count, char **words) {
  if (count < 1) {
    print_overview(stderr, COMMANDS);
    return EXIT_ERROR;
  }
  if (strcmp(words[0], "--version") == 0) {
    printf("tf2m %s\n", tf2m_version());
  } else if (asks_for_help(words[0]) && count == 1) {
    print_overview(stdout, COMMANDS);
  } else if (asks_for_help(words[0])) {
    print_help(find_command(words[1]));
  } else {
    const Command *command = find_command(words[0]);
    const Arguments arguments = parse_arguments(command, count, words);
    if (option_is_given(&arguments, OPTION_QUIET)) silence_remarks();
    if (!option_is_given(&arguments, OPTION_HELP)) return command->run(&arguments);
    print_help(command);
  }
  return EXIT_PROVED;
}

int main(int argc, char **argv) {
  signals_install();
  Output standard = output_open("-");
  const ExitCode code = dispatch(argc - 1, argv + 1);
  output_close(&standard);
  return (int)code;
}
