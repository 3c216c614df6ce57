// tf2m-fuzz: finds the subcommand and runs it.
#include <sys/personality.h>

#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/system/server.h"
#include "fuzz/driver/system/watchdog.h"
#include "program/options.h"
#include "program/output.h"
#include "program/signals.h"

static const Command *const COMMANDS[] = {
    &RUN,    &CHECK,      &MINIMIZE,    &SHOW,         &HUNT,     &DB_LIST,   &DB_SHOW, &DB_EXPORT,
    &DB_SQL, &DB_RECHECK, &DB_SUPPRESS, &DB_DUPLICATE, &DB_MERGE, &DB_REPORT, NULL};

// The sanitizers ask for these. A small quarantine keeps this process small, and so its forks
// quick.
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);
__attribute__((visibility("default"))) const char *__asan_default_options(void) {
  return SANITIZER_OPTIONS ":quarantine_size_mb=8:leak_check_at_exit=0";
}
__attribute__((visibility("default"))) const char *__ubsan_default_options(void) {
  return SANITIZER_OPTIONS;
}

static const char OPENING[] =
    "Fuzzes tf2m's solvers, verifier and readers against each other, or a solver of\n"
    "your own. Each failure is shrunk to a few edges and logged in a SQLite database.\n";

static const char CLOSING[] =
    "\nExit status:\n"
    "  0  nothing failed\n"
    "  1  something failed\n"
    "  2  bad usage or input, or something could not be run or saved\n"
    "\nExamples:\n"
    "  tf2m-fuzz run --time 60\n"
    "  tf2m-fuzz run --time 30 --against ./my-solver\n"
    "  tf2m-fuzz minimize big.tf2m -o small.tf2m --while ./still-fails.sh\n"
    "  tf2m-fuzz hunt --budget 7 --time 10 -o worst.tf2m\n"
    "  tf2m-fuzz db report -o report.html\n";

static int run_command(Arguments arguments) {
  const Options options = options_of(&arguments);
  arguments.settings = &options;
  watchdog_start();
  const int status = arguments.command->run(&arguments);
  servers_stop();
  watchdog_finish();
  tf2m_read_options_free(options.reading);
  return status;
}

int main(int count, char **words) {
  signals_install();
  // Where addresses have 32 random bits, clang 14's sanitizers find them taken. This keeps those of
  // the programs that we start fixed, if the system allows it. Our own is linked at a fixed one.
  (void)personality((unsigned long)personality(0xffffffff) | ADDR_NO_RANDOMIZE);
  char *version = format_text("%s (commit %s)", tf2m_version(), BUILD_COMMIT);
  const Option *const common[] = {&DB_OPTION, &DB_WAIT_OPTION, NULL};
  const Program program = {"tf2m-fuzz", version, OPENING, CLOSING, COMMANDS, common};
  Arguments arguments;
  const bool has_command = parse_command_line(&program, count, words, &arguments);
  const int status = has_command ? run_command(arguments) : EXIT_NOTHING_FAILED;
  free(arguments.operands);
  free(version);
  Output standard = output_open("-");
  output_close(&standard);
  return status;
}
