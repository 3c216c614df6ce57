// Reading the values of options.
#include "program/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <strings.h>

const Option HELP_OPTION = {"-h, --help", .help = "show this help"},
             VERSION_OPTION = {"--version", .help = "show the version"},
             JSON_OPTION = {"--json", .help = "print JSON in place of the summary"},
             OUTPUT_OPTION = {"-o, --output FILE", .help = "where to write; - is standard output"},
             FORBID_OPTION = {"--forbid all|none|FILE",
                              .help = "the forbidden triangles; FILE has three labels a line; "
                                      "the default is what the graph's file says, or else all"};

static const Option
    FORMAT = {"--format NAME",
              .help =
                  "by default it is found from the content; one of tf2m, dimacs, edges, csv, tsv, "
                  "mtx, metis, tsplib, graph6, sparse6, matrix, adjlist, graphml, gml, pajek"},
    DUPLICATES = {"--duplicates max|sum|first",
                  .help = "the weight of a pair that is repeated with different weights, "
                          "which is otherwise an error"},
    ABS = {"--abs", .help = "take the absolute value of each weight"},
    LOOPS = {"--loops keep|drop", .help = "what becomes of self-loops; the default is keep"},
    UNWEIGHTED = {"--unweighted", .help = "give every edge the weight 1"},
    WEIGHT_COLUMN = {"--weight-column NAME",
                     .help = "the column of weights, by name or number, or their attribute"},
    ENDS = {"--ends A,B", .help = "the two columns of ends in an edge list, by name or number",
            .arrival = 2},
    LABELS = {"--labels normal|fold|exact",
              .help = "fold joins labels that differ in letter case, width or a trailing mark; "
                      "exact keeps even 2 and 2.0 apart",
              .arrival = 2},
    HEADER = {"--header yes|no", .help = "whether the first row of an edge list names its columns"};

const Option *const READING_OPTIONS[] = {&FORMAT,     &FORBID_OPTION, &DUPLICATES, &ABS,    &LOOPS,
                                         &UNWEIGHTED, &WEIGHT_COLUMN, &ENDS,       &HEADER, &LABELS,
                                         NULL};

const char *option_repeat(const Arguments *arguments, const Option *option, size_t index) {
  size_t place = 0;
  while (arguments->given[place].option &&
         (arguments->given[place].option != option || index-- > 0))
    place++;
  return arguments->given[place].text;
}

const char *option_text(const Arguments *arguments, const Option *option) {
  return option_repeat(arguments, option, 0);
}

void refuse_value(const Arguments *arguments, const Option *option, const char *wanted) {
  const char *name = strstr(option->usage, "--");
  die("%.*s takes %s, not '%s'", (int)strcspn(name, " "), name, wanted,
      option_text(arguments, option));
}

uint64_t option_integer(const Arguments *arguments, const Option *option, uint64_t low,
                        uint64_t high, uint64_t fallback) {
  const char *text = option_text(arguments, option);
  if (text == NULL) return fallback;
  char *end = NULL;
  errno = 0;
  const uint64_t value = strtoull(text, &end, 10);
  if (!isdigit((unsigned char)*text) || *end != '\0' || errno != 0 || value < low || value > high)
    refuse_value(arguments, option,
                 format_text("a whole number from %" PRIu64 " to %" PRIu64, low, high));
  return value;
}

double option_number(const Arguments *arguments, const Option *option, double high,
                     double fallback) {
  const char *text = option_text(arguments, option);
  if (text == NULL) return fallback;
  char *end = NULL;
  errno = 0;
  const double value = strtod(text, &end);
  if (end == text || *end != '\0' || errno != 0 || !(value >= 0 && value <= high))
    refuse_value(arguments, option, format_text("a number from 0 to %.0f", high));
  return value;
}

int option_choice(const Arguments *arguments, const Option *option, int fallback) {
  const char *text = option_text(arguments, option), *choices = strrchr(option->usage, ' ') + 1;
  if (text == NULL) return fallback;
  int place = 0;
  for (const char *choice = choices;; place++) {
    const size_t length = strcspn(choice, "|");
    if (length == strlen(text) && strncasecmp(choice, text, length) == 0) return place;
    if (choice[length] == '\0') refuse_value(arguments, option, choices);
    choice += length + 1;
  }
}

tf2m_read_options *reading_options(const Arguments *arguments) {
  const char *forbid = option_text(arguments, &FORBID_OPTION);
  tf2m_read_options *options = unless_null(tf2m_read_options_new());
  require(tf2m_read_options_set_format(options, option_text(arguments, &FORMAT)));
  require(tf2m_read_options_set_weight_column(options, option_text(arguments, &WEIGHT_COLUMN)));
  require(tf2m_read_options_set_ends(options, option_text(arguments, &ENDS)));
  tf2m_read_options_set_labels(options, (tf2m_labels)option_choice(arguments, &LABELS, 0));
  if (forbid != NULL && (strcmp(forbid, "all") == 0 || strcmp(forbid, "none") == 0))
    tf2m_read_options_set_forbid(options, *forbid == 'a' ? TF2M_FORBID_ALL : TF2M_FORBID_NONE);
  else
    require(tf2m_read_options_set_forbid_file(options, forbid));
  // These two enumerations have the default first, and then the choices in order.
  tf2m_read_options_set_duplicates(
      options, (tf2m_duplicates)(1 + option_choice(arguments, &DUPLICATES, -1)));
  tf2m_read_options_set_header(options, (tf2m_header)(1 + option_choice(arguments, &HEADER, -1)));
  tf2m_read_options_set_drop_loops(options, option_choice(arguments, &LOOPS, 0) == 1);
  tf2m_read_options_set_abs(options, option_is_given(arguments, &ABS));
  tf2m_read_options_set_unweighted(options, option_is_given(arguments, &UNWEIGHTED));
  return options;
}
