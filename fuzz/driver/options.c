// One table defines every option: its name, its value, where that goes, and its help.
#include "fuzz/driver/options.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <string.h>

#include "fuzz/driver/judge/subject.h"

typedef struct Option Option;
struct Option {
  const char *name, *argument; // NULL for a flag
  void (*take)(const Option *option, const char *text, Options *options);
  size_t field;
  const char *help;
};

static void *field_of(const Option *option, Options *options) {
  return (char *)options + option->field;
}

static _Noreturn void refuse(const Option *option, const char *wanted, const char *text) {
  die("--%s takes %s, not \"%s\"", option->name, wanted, text);
}

static void take_flag(const Option *option, const char *text, Options *options) {
  (void)text;
  *(bool *)field_of(option, options) = true;
}

static void take_text(const Option *option, const char *text, Options *options) {
  if (text[strspn(text, " \t\n")] == '\0') refuse(option, option->argument, text);
  *(const char **)field_of(option, options) = text;
}

static void take_seconds(const Option *option, const char *text, Options *options) {
  char *end;
  const double seconds = strtod(text, &end);
  if (*end || !(seconds > 0 && seconds <= 1e9)) refuse(option, "seconds above 0", text);
  *(double *)field_of(option, options) = seconds;
}

static uint64_t whole_number(const Option *option, const char *text, uint64_t least,
                             uint64_t most) {
  errno = 0;
  const uint64_t number = strtoull(text, NULL, 10);
  if (!*text || text[strspn(text, "0123456789")] || errno || number < least || number > most)
    die("--%s takes a whole number from %llu to %llu, not \"%s\"", option->name,
        (unsigned long long)least, (unsigned long long)most, text);
  return number;
}

static void take_count(const Option *option, const char *text, Options *options) {
  *(uint64_t *)field_of(option, options) = whole_number(option, text, 1, INT32_MAX);
}

static void take_jobs(const Option *option, const char *text, Options *options) {
  options->jobs = whole_number(option, text, 1, MAX_JOBS);
}

static void take_seed(const Option *option, const char *text, Options *options) {
  options->seed = whole_number(option, text, 0, INT64_MAX);
  options->has_seed = true;
}

// The place of the text among the choices "a|b|c" that the option's argument shows.
static int choice_of(const Option *option, const char *text) {
  const char *choice = option->argument;
  for (int place = 0; *choice; place++) {
    const size_t length = strcspn(choice, "|");
    if (length == strlen(text) && strncmp(choice, text, length) == 0) return place;
    choice += length + (choice[length] == '|');
  }
  refuse(option, option->argument, text);
}

static void take_choice(const Option *option, const char *text, Options *options) {
  (void)choice_of(option, text);
  take_text(option, text, options);
}

static void take_target(const Option *option, const char *text, Options *options) {
  options->target = find_target(text);
  if (!options->target) refuse(option, "a target that `tf2m-fuzz run --help` lists", text);
}

static void take_format(const Option *option, const char *text, Options *options) {
  (void)option;
  Error error;
  require(format_from_name(text, &options->read.format, &error), &error);
}

static void take_forbid(const Option *option, const char *text, Options *options) {
  (void)option;
  options->read.triangles.name = text;
  options->read.forbid = strcmp(text, "all") == 0    ? FORBID_ALL
                         : strcmp(text, "none") == 0 ? FORBID_NONE
                                                     : FORBID_LISTED;
}

static void take_duplicates(const Option *option, const char *text, Options *options) {
  static const Duplicates RULES[] = {DUPLICATES_MAX, DUPLICATES_SUM, DUPLICATES_FIRST};
  options->read.duplicates = RULES[choice_of(option, text)];
}

static void take_loops(const Option *option, const char *text, Options *options) {
  options->read.drop_loops = choice_of(option, text) == 1;
}

static void take_header(const Option *option, const char *text, Options *options) {
  options->read.header = choice_of(option, text) == 0 ? HEADER_YES : HEADER_NO;
}

#define AT(field) offsetof(Options, field)

static const Option OPTIONS[] = {
    {"output", "FILE", take_text, AT(output), "where to write; - is standard output"},
    {"time", "S", take_seconds, AT(time), "seconds in all (default 60)"},
    {"executions", "N", take_count, AT(executions), "end after N inputs, with no default time"},
    {"engine", "libfuzzer|afl", take_choice, AT(engine), "the engine (default libfuzzer)"},
    {"jobs", "N", take_jobs, 0, "processes at once (run: 1, check: the cores)"},
    {"target", "NAME", take_target, 0, "this fuzz target alone"},
    {"seed", "S", take_seed, 0, "the seed of all random choices"},
    {"stop-at-first", NULL, take_flag, AT(stop_at_first), "end at the first failure"},
    {"corpus", "DIR", take_text, AT(corpus), "the working corpus, which grows in DIR/TARGET/"},
    {"seeds", "DIR", take_text, AT(seeds), "only read (default, without --corpus: corpus/)"},
    {"against", "CMD", take_text, AT(against), "a solver of your own, run as CMD PATH"},
    {"max-edges", "N", take_count, AT(max_edges), "of the graphs for --against (default 14)"},
    {"while", "CMD", take_text, AT(while_command), "shrink while CMD PATH exits 0"},
    {"variants", "N", take_count, AT(variants), "sets of options for each graph (default 2)"},
    {"decorate", NULL, take_flag, AT(decorate), "seeded weights, loops and forbidden lists"},
    {"budget", "L", take_count, AT(budget), "the cost that a trail may have"},
    {"steps", "N", take_count, AT(steps), "end after N shapes, with no default time"},
    {"no-loops", NULL, take_flag, AT(no_loops), "only graphs without loops"},
    {"timeout", "S", take_seconds, AT(timeout), "an input that takes longer hangs (default 5)"},
    {"status", "open|fixed|regressed|flaky|suppressed", take_choice, AT(status), "only these"},
    {"json", NULL, take_flag, AT(json), "print JSON"},
    {"original", NULL, take_flag, AT(original), "the input as it was found"},
    {"note", "TEXT", take_text, AT(note), "why, for the history"},
    {"undo", NULL, take_flag, AT(undo), "end the suppression"},
    {"format", "NAME", take_format, AT(read), "the file's format (default: detected)"},
    {"forbid", "all|none|FILE", take_forbid, AT(read), "the forbidden triangles"},
    {"duplicates", "max|sum|first", take_duplicates, AT(read), "the weight of a repeated pair"},
    {"abs", NULL, take_flag, AT(read.absolute), "take absolute weights"},
    {"loops", "keep|drop", take_loops, AT(read), "what becomes of loops"},
    {"unweighted", NULL, take_flag, AT(read.unweighted), "give every edge weight 1"},
    {"weight-column", "NAME", take_text, AT(read.weight_column), "the column with the weights"},
    {"header", "yes|no", take_header, AT(read), "whether the first row names the columns"},
    {"db", "FILE", take_text, AT(db), "the database (default build/failures.db)"},
    {"db-wait", "S", take_seconds, AT(db_wait), "patience with a locked database (default 10)"},
    {"help", NULL, take_flag, AT(wants_help), "show this help"}};

enum { OPTION_TABLE_SIZE = sizeof OPTIONS / sizeof *OPTIONS, FIRST_CODE = 256 };

static bool is_about_reading(const Option *option) {
  return option->field >= AT(read) && option->field < AT(read) + sizeof(ReadOptions);
}

static bool is_accepted(const Option *option, const char *accepted) {
  const char *name = is_about_reading(option) ? "read" : option->name;
  if (starts_with(name, "db") || strcmp(name, "help") == 0) return true;
  for (const char *word = accepted; *word; word += strcspn(word, " ") + 1)
    if (starts_with(word, name) && word[strlen(name)] == ' ') return true;
  return false;
}

Options parse_options(int count, char **words, int first, const char *command,
                      const char *accepted) {
  Options options = {.words = words, .db_wait = 10, .timeout = 5, .max_edges = 14, .variants = 2};
  struct option table[OPTION_TABLE_SIZE + 1] = {{0}};
  for (int i = 0; i < OPTION_TABLE_SIZE; i++)
    table[i] = (struct option){OPTIONS[i].name, OPTIONS[i].argument != NULL, NULL, FIRST_CODE + i};
  options.operands = allocate((size_t)count, sizeof *options.operands);
  optind = first;
  // The leading "-" hands over operands in their places, so `words` keeps its order.
  for (int code; (code = getopt_long(count, words, "-:o:h", table, NULL)) != -1;) {
    if (code == 1) {
      options.operands[options.operand_count++] = optarg;
      continue;
    }
    if (code == ':') die("%s needs a value", words[optind - 1]);
    if (code == '?') die("unknown option %s; see tf2m-fuzz %s --help", words[optind - 1], command);
    const Option *option = &OPTIONS[code == 'o'   ? 0
                                    : code == 'h' ? OPTION_TABLE_SIZE - 1
                                                  : code - FIRST_CODE];
    if (!is_accepted(option, accepted)) die("%s does not take --%s", command, option->name);
    option->take(option, optarg, &options);
    options.has_timeout |= option->field == AT(timeout);
    options.has_read_options |= is_about_reading(option);
  }
  while (optind < count) options.operands[options.operand_count++] = words[optind++];
  return options;
}

double seconds_allowed(const Options *options) {
  enum { DEFAULT_SECONDS = 60 };
  if (options->time > 0) return options->time;
  return options->executions || options->steps ? HUGE_VAL : DEFAULT_SECONDS;
}

void print_options(FILE *out, const char *accepted) {
  enum { COLUMN = 30 };
  for (const Option *option = OPTIONS; option < OPTIONS + OPTION_TABLE_SIZE; option++) {
    if (!is_accepted(option, accepted)) continue;
    const int length =
        fprintf(out, "  %s--%s%s%s", option == OPTIONS ? "-o, " : "", option->name,
                option->argument ? " " : "", option->argument ? option->argument : "");
    fprintf(out, "%*s%s\n", length + 2 > COLUMN ? 2 : COLUMN - length, "", option->help);
  }
}
