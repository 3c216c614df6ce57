// tf2m convert: a graph in another format.
#include "cli/commands.h"
#include "cli/input.h"
#include "program/output.h"

static const Option TO = {"--to tf2m|csv|mtx|dot|lp",
                          .help = "the format to write, whatever the extension"};

static const char *const FORMATS[] = {"tf2m", "csv", "mtx", "dot", "lp"}; // the choices of --to

static const char *choose_format(const Arguments *arguments, const char *path) {
  if (option_is_given(arguments, &TO)) return FORMATS[option_choice(arguments, &TO, 0)];
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
    if (has_extension(path, FORMATS[i])) return FORMATS[i];
  if (is_standard_output(path)) return FORMATS[0];
  die("cannot tell the format from the name %s: end it in .tf2m, .csv, .mtx, .dot or .lp, or give "
      "--to",
      path);
}

static int run(const Arguments *arguments) {
  const char *path =
      option_is_given(arguments, &OUTPUT_OPTION) ? option_text(arguments, &OUTPUT_OPTION) : "-";
  output_check(path);
  const char *format = choose_format(arguments, path);
  tf2m_instance *instance = read_graph(arguments);
  size_t notes_said = 0;
  while (tf2m_instance_note(instance, notes_said) != NULL) notes_said++;

  Output output = output_open(path);
  output_close_after(&output, tf2m_instance_write(instance, format, output.stream, &last_error));
  say_notes(instance, notes_said);
  tf2m_instance_free(instance);
  return EXIT_PROVED;
}

const Command CONVERT_COMMAND = {
    .name = "convert",
    .operands = "FILE",
    .summary = "write a graph in another format",
    .description =
        "Writes the graph in FILE in the format of the output's extension, or as .tf2m on\n"
        "standard output. A note says what the format cannot hold.\n\n"
        "Formats:\n"
        "  .tf2m                   DIMACS with the forbidden triangles\n"
        "  .csv                    a table of edges\n"
        "  .mtx                    Matrix Market\n"
        "  .dot                    Graphviz\n"
        "  .lp                     the integer program, for CBC, HiGHS and the like\n",
    .examples = "  tf2m convert edges.csv.gz --duplicates sum -o graph.tf2m\n"
                "  tf2m convert graph.tf2m -o graph.lp\n"
                "  tf2m convert matrix.mtx --to csv\n",
    .options = {&OUTPUT_OPTION, &TO, &THREADS_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};
