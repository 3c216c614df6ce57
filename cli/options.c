// The options that several subcommands take. Any other stands in its subcommand's file.
#include "cli/commands.h"

const Option
    START_OPTION = {"--start CERT",
                    .help = "begin from the matching of this certificate or edge list"},
    TIME_LIMIT_OPTION = {"--time-limit S", .help = "give up after S seconds; 0 never gives up"},
    CERTIFICATE_OPTION = {"-o, --output CERT", .help = "write the certificate"},
    EXPORT_OPTION = {"--export FILE",
                     .help = "write the result in the format of FILE's extension; may be repeated",
                     .is_repeatable = true, .arrival = 1},
    THREADS_OPTION = {"--threads N",
                      .help =
                          "the default is the available cores; the result is the same for any N"},
    VERBOSE_OPTION = {"--verbose", .help = "a line for each round or phase, on standard error",
                      .arrival = 3},
    QUIET_OPTION = {"-q, --quiet", .help = "no notes, progress or timings on standard error"};
