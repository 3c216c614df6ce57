// --help, from the tables of commands and options. The man pages and the shell completion in
// packaging/ rely on its shape: a heading ends in a colon, and an entry is indented by two spaces,
// with two or more before its text.
#include <string.h>

#include "program/command.h"

enum { TEXT_COLUMN = 26, LINE_WIDTH = 80 };

// Ends a line that has reached `column` with the text, wrapped in the right-hand column.
static void print_wrapped(FILE *stream, int column, const char *text) {
  bool needs_line = column + 2 > TEXT_COLUMN;
  while (*text != '\0') {
    const int length = (int)strcspn(text, " ");
    if (needs_line || column + 1 + length > LINE_WIDTH) {
      fputc('\n', stream);
      column = 0;
      needs_line = false;
    }
    const int gap = column < TEXT_COLUMN ? TEXT_COLUMN - column : 1;
    column += fprintf(stream, "%*s%.*s", gap, "", length, text);
    text += length + (text[length] == ' ');
  }
  fputc('\n', stream);
}

static void print_options(const char *heading, const OptionId *ids) {
  printf("\n%s:\n", heading);
  for (; *ids != OPTION_END; ids++) {
    const Option *option = &OPTIONS[*ids];
    int column = option->letter != 0 ? printf("  -%c, ", option->letter) : printf("  ");
    column += printf("--%s", option->name);
    if (option->argument != NULL) column += printf(" %s", option->argument);
    print_wrapped(stdout, column, option->help);
  }
}

void print_help(const Command *command) {
  printf("Usage: tf2m %s", command->name);
  for (size_t i = 0; i < MAX_OPERANDS && command->operands[i] != NULL; i++)
    printf(" %s", command->operands[i]);
  printf(" [OPTIONS]\n\n%s", command->description);
  print_options("Options", command->options);
  if (command->reads_graph) print_options("Reading the graph", READING_OPTIONS);
  printf("\nExamples:\n%s", command->examples);
}

void print_overview(FILE *stream, const Command *const *commands) {
  fputs("Usage: tf2m COMMAND [ARGUMENTS]\n\n"
        "Finds a heavy set of edges with at most two at each vertex and no forbidden\n"
        "triangle, and proves how near its weight is to the optimum.\n\n"
        "Commands:\n",
        stream);
  for (; *commands != NULL; commands++)
    print_wrapped(stream, fprintf(stream, "  %s", (*commands)->name), (*commands)->summary);
  fputs("\nOptions:\n"
        "  -h, --help              show this help; after a command, show that command's\n"
        "  --version               show the version\n"
        "\nExit status:\n"
        "  0                       proved, or verified\n"
        "  1                       refuted\n"
        "  2                       bad usage or input, or output could not be written\n"
        "  3                       stopped early, or undecided\n"
        "\nExamples:\n"
        "  tf2m generate geometric --vertices 10000 -o graph.tf2m\n"
        "  tf2m solve graph.tf2m -o graph.cert\n"
        "  tf2m verify graph.tf2m graph.cert\n",
        stream);
}
