// From the words of a command line to a subcommand's options and operands, by getopt_long.
#include <getopt.h>
#include <string.h>

#include "program/command.h"

// What getopt_long returns: 1 for an operand, else an option's letter, or its id past all letters.
enum { CODE_OPERAND = 1, CODE_FIRST_ID = 256 };

typedef struct {
  struct option names[OPTION_COUNT];
  OptionId ids[OPTION_COUNT];
  char letters[2 * OPTION_COUNT + 1];
  size_t count;
} Syntax;

static void add_options(Syntax *syntax, const OptionId *ids) {
  for (; *ids != OPTION_END; ids++) {
    const Option *option = &OPTIONS[*ids];
    const int code = option->letter != 0 ? option->letter : CODE_FIRST_ID + (int)*ids;
    syntax->ids[syntax->count] = *ids;
    syntax->names[syntax->count++] = (struct option){
        option->name, option->argument ? required_argument : no_argument, NULL, code};
    char *end = strchr(syntax->letters, '\0');
    end[0] = option->letter;
    if (option->letter != 0 && option->argument != NULL) end[1] = ':';
  }
}

static OptionId find_option(const Syntax *syntax, int code) {
  for (size_t i = 0; i < syntax->count; i++)
    if (syntax->names[i].val == code) return syntax->ids[i];
  return OPTION_END;
}

static _Noreturn void bad_usage(const Command *command, const char *problem, const char *word) {
  die("%s %s; see 'tf2m %s --help'", problem, word, command->name);
}

static _Noreturn void bad_option(const Command *command, const Syntax *syntax, const char *word) {
  if (optopt == 0) bad_usage(command, "unknown or ambiguous option", word);
  if (find_option(syntax, optopt) != OPTION_END) bad_usage(command, "no value is allowed in", word);
  bad_usage(command, "unknown option", (char[]){'-', (char)optopt, '\0'});
}

static void add_operand(const Command *command, Arguments *arguments, const char *word) {
  size_t place = 0;
  while (place < MAX_OPERANDS && arguments->operands[place] != NULL) place++;
  if (place == MAX_OPERANDS || command->operands[place] == NULL)
    bad_usage(command, "unexpected argument", word);
  arguments->operands[place] = word;
}

Arguments parse_arguments(const Command *command, int count, char **words) {
  Syntax syntax = {.letters = "-:"}; // operands come in order, and the messages are ours
  add_options(&syntax, command->options);
  if (command->reads_graph) add_options(&syntax, READING_OPTIONS);

  Arguments arguments = {0};
  for (int code; (code = getopt_long(count, words, syntax.letters, syntax.names, NULL)) != -1;) {
    if (code == ':') bad_usage(command, "a value must follow", words[optind - 1]);
    if (code == '?') bad_option(command, &syntax, words[optind - 1]);
    if (code == CODE_OPERAND)
      add_operand(command, &arguments, optarg);
    else
      arguments.values[find_option(&syntax, code)] = optarg != NULL ? optarg : "";
    if (option_is_given(&arguments, OPTION_HELP)) return arguments;
  }
  for (int i = optind; i < count; i++) add_operand(command, &arguments, words[i]); // after "--"

  for (size_t i = 0; i < MAX_OPERANDS; i++)
    if (command->operands[i] != NULL && arguments.operands[i] == NULL)
      bad_usage(command, "missing", command->operands[i]);
  return arguments;
}
