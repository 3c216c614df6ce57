// tf2m-fuzz: finding the subcommand, and the help.
#include <string.h>

#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/system/warden.h"
#include "program/output.h"
#include "program/signals.h"

static const Command *const COMMANDS[] = {
    &RUN,       &CHECK,  &MINIMIZE,   &SHOW,        &HUNT,     &DB_LIST,   &DB_SHOW,
    &DB_EXPORT, &DB_SQL, &DB_RECHECK, &DB_SUPPRESS, &DB_MERGE, &DB_REPORT,
};
enum { COMMAND_COUNT = sizeof COMMANDS / sizeof(const Command *) };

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

static void print_commands(const char *prefix) {
  puts("\nCommands:");
  for (size_t i = 0; i < COMMAND_COUNT; i++)
    if (starts_with(COMMANDS[i]->name, prefix))
      printf("  %-12s  %s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
}

static void print_overview(void) {
  puts("Usage: tf2m-fuzz COMMAND [OPTION...]\n\n"
       "Fuzzes tf2m's solvers, verifier and readers against each other, or a solver of your own.\n"
       "Each failure is shrunk to a few edges and logged in a SQLite database.");
  print_commands("");
  puts("\nOptions:\n"
       "  --db FILE  the database, for any command (default build/failures.db)\n"
       "  --help     show this help, or after a command, that command's\n"
       "  --version  show the version\n"
       "\nExit status:\n"
       "  0  nothing failed\n"
       "  1  something failed\n"
       "  2  bad usage or input, or something could not be run or saved\n"
       "\nExamples:\n"
       "  tf2m-fuzz run --time 60\n"
       "  tf2m-fuzz run --time 30 --against ./my-solver\n"
       "  tf2m-fuzz minimize big.tf2m -o small.tf2m --while ./still-fails.sh\n"
       "  tf2m-fuzz hunt --budget 7 --time 10 -o worst.tf2m\n"
       "  tf2m-fuzz db report -o report.html");
}

static void print_database_help(void) {
  Bytes options;
  FILE *accepted = capture_open(&options);
  puts("Usage: tf2m-fuzz db COMMAND [OPTION...]\n\n"
       "Reads and keeps the database of failures. Each command has a --help of its own.");
  print_commands("db ");
  puts("\nExamples:");
  for (size_t i = 0; i < COMMAND_COUNT; i++)
    if (starts_with(COMMANDS[i]->name, "db ")) {
      fputs(COMMANDS[i]->examples, stdout);
      fputs(COMMANDS[i]->options, accepted);
    }
  capture_close(accepted);
  puts("\nOptions:");
  print_options(stdout, options.data);
  free(options.data);
}

static void print_help(const Command *command) {
  printf("Usage: tf2m-fuzz %s %s%s[OPTION...]\n\n%s\nOptions:\n", command->name, command->operands,
         *command->operands ? " " : "", command->description);
  print_options(stdout, command->options);
  if (command == &RUN) puts("\nTargets:");
  for (size_t i = 0; command == &RUN && i < TARGET_COUNT; i++)
    printf("  %-12s  %s\n", TARGETS[i].name, TARGETS[i].summary);
  printf("\nExamples:\n%s", command->examples);
}

static bool is_help(const char *word) {
  return word &&
         (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0);
}

// --db may stand before a word of the command as well as after it. Returns the next other place.
static int skip_db(char **words, int place, const char **db) {
  if (words[place] && starts_with(words[place], "--db=")) *db = words[place++] + strlen("--db=");
  if (!words[place] || strcmp(words[place], "--db") != 0 || !words[place + 1]) return place;
  *db = words[place + 1];
  return place + 2;
}

static const Command *find_command(bool is_db, const char *word) {
  for (size_t i = 0; i < COMMAND_COUNT; i++) {
    const char *name = COMMANDS[i]->name;
    if (starts_with(name, "db ") == is_db && strcmp(name + (is_db ? 3 : 0), word) == 0)
      return COMMANDS[i];
  }
  die("unknown command \"%s%s\"; see tf2m-fuzz --help", is_db ? "db " : "", word);
}

static int run_command(const Command *command, const Options *options) {
  if (options->operand_count < command->least_operands)
    die("usage: tf2m-fuzz %s %s", command->name, command->operands);
  if (options->operand_count > command->most_operands)
    die("%s does not take \"%s\"", command->name, options->operands[command->most_operands]);
  warden_start();
  return command->run(options);
}

static int dispatch(int count, char **words) {
  const char *db = NULL;
  const bool wants_help = count > 2 && strcmp(words[1], "help") == 0;
  int place = skip_db(words, 1 + wants_help, &db);
  const bool is_db = words[place] && strcmp(words[place], "db") == 0;
  if (is_db) place = skip_db(words, place + 1, &db);
  if (is_help(words[place]) || (wants_help && !words[place])) {
    (is_db ? print_database_help : print_overview)();
    return EXIT_NOTHING_FAILED;
  }
  if (!words[place]) die("a command is missing; see tf2m-fuzz %s--help", is_db ? "db " : "");
  if (strcmp(words[place], "--version") == 0) {
    printf("tf2m-fuzz %s (commit %s)\n", tf2m_version(), BUILD_COMMIT);
    return EXIT_NOTHING_FAILED;
  }
  const Command *command = find_command(is_db, words[place]);
  Options options = parse_options(count, words, place + 1, command->name, command->options);
  if (!options.db) options.db = db;
  int status = EXIT_NOTHING_FAILED;
  if (wants_help || options.wants_help)
    print_help(command);
  else
    status = run_command(command, &options);
  free(options.operands);
  return status;
}

int main(int count, char **words) {
  signals_install();
  const int status = dispatch(count, words);
  warden_dismiss();
  Output standard = output_open("-");
  output_close(&standard);
  return status;
}
