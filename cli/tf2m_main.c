// tf2m: finds the subcommand and runs it.
#include "cli/tf2m_main.h"

#include "cli/commands.h"
#include "program/options.h"
#include "program/output.h"

static const Command *const COMMANDS[] = {
    &SOLVE_COMMAND,   &VERIFY_COMMAND,    &CONVERT_COMMAND, &GENERATE_COMMAND,
    &EXPLAIN_COMMAND, &TSP_BOUND_COMMAND, &COVER_COMMAND,   NULL,
};

static const Program TF2M = {
    .name = "tf2m",
    .version = TF2M_VERSION,
    .opening = "Finds a heavy set of edges with at most two at each vertex and no forbidden\n"
               "triangle, and proves how near its weight is to the optimum.\n",
    .closing = "\nExit status:\n"
               "  0                       proved, or verified\n"
               "  1                       refuted\n"
               "  2                       bad usage or input, or output could not be written\n"
               "  3                       stopped early, or undecided\n"
               "\nExamples:\n"
               "  tf2m generate geometric --vertices 10000 -o graph.tf2m\n"
               "  tf2m solve graph.tf2m -o graph.cert\n"
               "  tf2m verify graph.tf2m graph.cert\n",
    .commands = COMMANDS,
    .options = (const Option *const[]){NULL}};

int tf2m_main(int count, char **words) {
  Arguments arguments;
  const bool has_command = parse_command_line(&TF2M, count, words, &arguments);
  if (option_is_given(&arguments, &QUIET_OPTION)) silence_remarks();
  const int status = has_command ? arguments.command->run(&arguments) : EXIT_PROVED;
  free(arguments.operands);
  forget_notes();
  Output standard = output_open("-");
  output_close(&standard);
  return status;
}
