// The db commands that only read: list, show, export, sql and report.
#include <errno.h>
#include <unistd.h>

#include "fuzz/driver/commands/commands.h"
#include "program/output.h"

static const Option STATUS = {"--status open|fixed|regressed|flaky|suppressed|duplicate",
                              .help = "only these"},
                    ORIGINAL = {"--original", .help = "the input as it was found"};

Database *existing_database(const Options *options, bool is_to_change) {
  Database *database = NULL;
  const char *path = database_path(options);
  const bool is_missing = access(path, F_OK) != 0 && errno == ENOENT;
  if (is_missing) remark("there is no database at %s yet", path);
  require(is_missing     ? db_open(NULL, DB_CREATE, 0, &database)
          : is_to_change ? open_database(options, &database)
                         : db_open_copy(path, options->db_wait_ms, &database));
  return database;
}

int64_t parse_id(const char *text) {
  if (!*text || text[strspn(text, "0123456789")])
    die("\"%s\" is not the id of a failure; `tf2m-fuzz db list` shows them", text);
  return strtoll(text, NULL, 10);
}

static Status print_report(const char *path, Database *database, FILE *out) {
  if (has_extension(path, "md")) return db_print_markdown(database, out);
  if (has_extension(path, "xml")) return db_print_junit(database, out);
  if (has_extension(path, "sarif")) return db_print_sarif(database, out);
  return db_print_html(database, out);
}

static Status print_answer(const Arguments *arguments, Database *database, FILE *out) {
  const Command *command = arguments->command;
  const char *operand = *arguments->operands;
  const bool as_json = option_is_given(arguments, &JSON_OPTION);
  const int status = option_choice(arguments, &STATUS, -1);
  if (command == &DB_LIST)
    return db_print_list(database, status < 0 ? NULL : failure_status_name((FailureStatus)status),
                         as_json ? TABLE_JSON : TABLE_ALIGNED, out);
  if (command == &DB_SHOW && as_json)
    return db_print_failure_json(database, parse_id(operand), out);
  if (command == &DB_SHOW) return db_print_failure(database, parse_id(operand), true, out);
  if (command == &DB_EXPORT)
    return db_print_input(database, parse_id(operand), option_is_given(arguments, &ORIGINAL), out);
  if (command == &DB_REPORT)
    return print_report(option_text(arguments, &OUTPUT_OPTION), database, out);
  const TableForm as_text = isatty(STDOUT_FILENO) ? TABLE_ALIGNED : TABLE_TABBED;
  return db_print_query(database, operand, as_json ? TABLE_JSON : as_text, out);
}

// The answer is whole before any of it is written, so a slow reader holds no lock.
static int answer(const Arguments *arguments) {
  const Options *options = arguments->settings;
  if (arguments->command == &DB_REPORT && !options->output) die("db report needs -o FILE.html");
  const char *path = options->output ? options->output : "-";
  if (would_replace(path, database_path(options))) die("%s is the database itself", path);
  Database *database = existing_database(options, false);
  Bytes text;
  FILE *out = capture_open(&text);
  require(print_answer(arguments, database, out));
  capture_close(out);
  db_close(database);
  Output output = output_open(path);
  fwrite(text.data, 1, text.size, output.stream);
  output_close(&output);
  free(text.data);
  return EXIT_NOTHING_FAILED;
}

const Command DB_LIST = {
    .name = "db list",
    .operands = "",
    .options = {&JSON_OPTION, &STATUS},
    .summary = "list the failures",
    .description = "With --json, each failure has all the columns of the view `failures`.\n",
    .examples = "  tf2m-fuzz db list --status open\n",
    .run = answer};

const Command DB_SHOW = {
    .name = "db show",
    .operands = "ID",
    .options = {&JSON_OPTION},
    .summary = "show one failure",
    .description =
        "Prints the smallest input, the solvers' answers, the witness, the command that\n"
        "reproduces it, its history, and any sanitizer's report.\n",
    .examples = "  tf2m-fuzz db show 1\n",
    .run = answer};

const Command DB_EXPORT = {
    .name = "db export",
    .operands = "ID",
    .options = {&ORIGINAL, &OUTPUT_OPTION},
    .summary = "print a failure's smallest input",
    .description = "A graph comes as .tf2m text, and a reader's input as its raw bytes.\n",
    .examples = "  tf2m-fuzz db export 1 > failure.tf2m\n",
    .run = answer};

const Command DB_SQL = {
    .name = "db sql",
    .operands = "QUERY",
    .options = {&JSON_OPTION},
    .summary = "run a query that only reads",
    .description =
        "The views are failures, open_failures, history, campaigns, coverage and checks. A\n"
        "terminal gets a table; a pipe or a file gets bare rows with tabs between the columns.\n"
        "A line end or a tab within a cell comes as \\n or \\t; --json keeps them.\n",
    .examples = "  tf2m-fuzz db sql 'SELECT signature, edges FROM open_failures'\n",
    .run = answer};

const Command DB_REPORT = {
    .name = "db report",
    .operands = "-o FILE",
    .options = {&OUTPUT_OPTION},
    .summary = "write a report as HTML, Markdown, JUnit XML or SARIF",
    .description = "The extension decides: .md for a job summary, .xml for JUnit, .sarif for SARIF "
                   "2.1.0. Any\n"
                   "other gives one HTML page that draws each failure and plots the campaigns.\n",
    .examples = "  tf2m-fuzz db report -o report.html\n",
    .run = answer};
