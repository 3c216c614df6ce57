// The one table of options. Parsing and --help read it, and the man pages and the shell
// completion read --help.
#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "program/messages.h"

const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_EPS] = {"eps", "E",
                    "prove weight >= (1 - E) * optimum; the default is 0.01, and 0 asks for the "
                    "optimum",
                    0},
    [OPTION_PREMISE_EPS] = {"eps", "E", "A weighs less than (1 - E) times B; the default is 0.01",
                            0},
    [OPTION_BOUND_EPS] = {"eps", "E", "prove lower bound >= (1 - E) * ceiling; the default is 0.01",
                          0},
    [OPTION_DISTANCES] =
        {"distances", "weights|one-two",
         "the weights, with tours along edges only; or 1 on the edges and 2 elsewhere", 0},
    [OPTION_BUDGET] = {"budget", "L",
                       "in place of --eps: stop when no alternating trail of cost up to L gains",
                       0},
    [OPTION_SOLVER] = {"solver", "fast|ref|folklore",
                       "the optimised solver (default), the paper's algorithm as printed, or an "
                       "exact 2-matching with its triangles broken",
                       0},
    [OPTION_PAPER] = {"paper", NULL, "with --solver ref: try every trail of up to 7/E edges", 0},
    [OPTION_PROOF] = {"proof", "any|local|dual",
                      "which kind of certificate may end the run; the default is any", 0},
    [OPTION_SCALE] = {"scale", "D", "round the weights first, at a loss of at most the share D", 0},
    [OPTION_START] = {"start", "CERT", "begin from the matching of this certificate", 0},
    [OPTION_TIME_LIMIT] = {"time-limit", "S", "give up after S seconds; 0 never gives up", 0},
    [OPTION_CERTIFICATE] = {"output", "CERT", "write the certificate", 'o'},
    [OPTION_EXPORT] = {"export", "FILE", "write the result in the format of FILE's extension", 0},
    [OPTION_JSON] = {"json", NULL, "print JSON in place of the summary", 0},

    [OPTION_OUTPUT] = {"output", "FILE", "write here in place of standard output", 'o'},
    [OPTION_TO] = {"to", "tf2m|csv|mtx|dot|lp", "the format to write, whatever the extension", 0},

    [OPTION_VERTICES] = {"vertices", "N", "the number of vertices; the default is 1000", 'n'},
    [OPTION_SEED] = {"seed", "S", "the same seed gives the same graph; the default is 1", 0},
    [OPTION_LOOP_SHARE] = {"loops", "P", "give each vertex a loop with probability P", 0},
    [OPTION_LISTED_SHARE] = {"listed", "P",
                             "list each triangle with probability P, and forbid only those", 0},
    [OPTION_DEGREE] = {"degree", "D", "for random: the mean degree; the default is 4", 0},
    [OPTION_MAX_WEIGHT] = {"max-weight", "W", "for random: the top weight; the default is 100", 0},

    [OPTION_FORMAT] = {"format", "tf2m|dimacs|edges|csv|tsv|mtx|metis|tsplib|graph6|sparse6",
                       "the format of the graph; by default it is found from the content", 0},
    [OPTION_FORBID] = {"forbid", "all|none|FILE",
                       "the forbidden triangles; FILE has three labels a line; the default is "
                       "what the graph's file says, or else all",
                       0},
    [OPTION_DUPLICATES] = {"duplicates", "max|sum|first",
                           "the weight of a pair that is repeated with different weights, which is "
                           "otherwise an error",
                           0},
    [OPTION_ABS] = {"abs", NULL, "take the absolute value of each weight", 0},
    [OPTION_LOOPS] = {"loops", "keep|drop", "what becomes of self-loops; the default is keep", 0},
    [OPTION_UNWEIGHTED] = {"unweighted", NULL, "give every edge the weight 1", 0},
    [OPTION_WEIGHT_COLUMN] = {"weight-column", "NAME",
                              "the column of weights in an edge list, by name or number", 0},
    [OPTION_HEADER] = {"header", "yes|no",
                       "whether the first row of an edge list names its columns", 0},

    [OPTION_THREADS] = {"threads", "N",
                        "the default is the available cores; the result is the same for any N", 0},
    [OPTION_QUIET] = {"quiet", NULL, "no notes, progress or timings on standard error", 'q'},
    [OPTION_HELP] = {"help", NULL, "show this help", 'h'},
};

bool option_is_given(const Arguments *arguments, OptionId id) {
  return arguments->values[id] != NULL;
}

uint64_t option_integer(const Arguments *arguments, OptionId id, uint64_t low, uint64_t high,
                        uint64_t fallback) {
  const char *text = arguments->values[id];
  if (text == NULL) return fallback;
  char *end = NULL;
  errno = 0;
  const uint64_t value = strtoull(text, &end, 10);
  if (!isdigit((unsigned char)*text) || *end != '\0' || errno != 0 || value < low || value > high)
    die("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", OPTIONS[id].name,
        low, high, text);
  return value;
}

double option_number(const Arguments *arguments, OptionId id, double high, double fallback) {
  const char *text = arguments->values[id];
  if (text == NULL) return fallback;
  char *end = NULL;
  errno = 0;
  const double value = strtod(text, &end);
  if (end == text || *end != '\0' || errno != 0 || !(value >= 0 && value <= high))
    die("--%s takes a number from 0 to %.0f, not '%s'", OPTIONS[id].name, high, text);
  return value;
}

int option_choice(const Arguments *arguments, OptionId id, int fallback) {
  const char *text = arguments->values[id];
  if (text == NULL) return fallback;
  const char *choice = OPTIONS[id].argument;
  for (int place = 0;; place++) {
    const size_t length = strcspn(choice, "|");
    if (length == strlen(text) && strncasecmp(choice, text, length) == 0) return place;
    if (choice[length] == '\0')
      die("--%s takes %s, not '%s'", OPTIONS[id].name, OPTIONS[id].argument, text);
    choice += length + 1;
  }
}
