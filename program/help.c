// --help, from the tables of commands and options.
#include "program/help.h"

enum { TEXT_COLUMN = 26, LINE_WIDTH = 80 };

void print_help_entry(FILE *stream, const char *term, const char *text) {
  int column = fprintf(stream, "  %s", term);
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

static void print_options(FILE *stream, const char *heading, const Option *const *options) {
  fputs(heading, stream);
  for (; *options != NULL; options++) print_help_entry(stream, (*options)->usage, (*options)->help);
}

void print_help(const Program *program, const Command *command) {
  printf("Usage: %s %s %s%s[OPTIONS]\n\n%s", program->name, command->name, command->operands,
         *command->operands != '\0' ? " " : "", command->description);
  print_options(stdout, "\nOptions:\n", command->options);
  print_options(stdout, "", program->options);
  print_help_entry(stdout, HELP_OPTION.usage, HELP_OPTION.help);
  if (command->reads_graph) print_options(stdout, "\nReading the graph:\n", READING_OPTIONS);
  if (command->print_more_help != NULL) command->print_more_help();
  printf("\nExamples:\n%s", command->examples);
}

// A group shows the options and examples of all its commands.
void print_overview(FILE *stream, const Program *program, const char *group) {
  const bool is_group = *group != '\0';
  const Option *options[MOST_OPTIONS] = {is_group ? NULL : &VERSION_OPTION};
  fprintf(stream, "Usage: %s %sCOMMAND [ARGUMENTS]\n\n%s\nCommands:\n", program->name, group,
          is_group ? "Each command has a --help of its own.\n" : program->opening);
  for (const Command *const *command = program->commands; *command != NULL; command++) {
    if (!starts_with((*command)->name, group)) continue;
    print_help_entry(stream, (*command)->name, (*command)->summary);
    for (const Option *const *option = (*command)->options; is_group && *option != NULL; option++) {
      size_t place = 0;
      while (options[place] != NULL && options[place] != *option) place++;
      options[place] = *option;
    }
  }
  print_options(stream, "\nOptions:\n", options);
  print_options(stream, "", program->options);
  print_help_entry(stream, HELP_OPTION.usage,
                   "show this help; after a command, show that command's");
  fputs(is_group ? "\nExamples:\n" : program->closing, stream);
  for (const Command *const *command = program->commands; is_group && *command != NULL; command++)
    if (starts_with((*command)->name, group)) fputs((*command)->examples, stream);
}
