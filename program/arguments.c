// Options follow the rules of getopt_long(): they stand anywhere before "--", a long one may be
// abbreviated, and letters may be joined.
#include "program/options.h"

#include "program/help.h"

static _Noreturn void bad_usage(const Arguments *arguments, const char *problem, const char *word) {
  die("%s %s; see '%s %s%s--help'", problem, word, arguments->program->name,
      arguments->command ? arguments->command->name : "", arguments->command ? " " : "");
}

// `word` is "-x", "--name" or "--name=value".
static const Option *find_option(const Arguments *arguments, const char *word) {
  const Command *command = arguments->command;
  const Option *const *lists[] = {
      (const Option *[]){&HELP_OPTION, command ? NULL : &VERSION_OPTION, NULL},
      arguments->program->options, command ? command->options : NULL,
      command && command->reads_graph ? READING_OPTIONS : NULL, NULL};
  const size_t length = strcspn(word, "=");
  const Option *found = NULL;
  size_t matches = 0;
  for (size_t i = 0; lists[i] != NULL; i++)
    for (const Option *const *option = lists[i]; *option != NULL; option++) {
      const char *name = word[1] == '-' ? strstr((*option)->usage, "--") : (*option)->usage;
      if (length < 2 || strncmp(name, word, length) != 0) continue;
      if (length == strcspn(name, ", ")) return *option;
      if (found == NULL || (*option)->arrival < found->arrival) found = *option, matches = 0;
      matches += (*option)->arrival == found->arrival;
    }
  if (matches != 1) bad_usage(arguments, matches ? "ambiguous option" : "unknown option", word);
  return found;
}

// Returns the last word that the option, or the run of letters, has used.
static char **take_option(Arguments *arguments, char **word) {
  const bool is_long = (*word)[1] == '-';
  for (const char *rest = *word + 1; *rest != '\0';) {
    const Option *option = find_option(arguments, is_long ? *word : (char[]){'-', *rest, '\0'});
    rest = is_long ? *word + strcspn(*word, "=") : rest + 1;
    const char *text = "";
    if (strchr(strstr(option->usage, "--"), ' ') != NULL) {
      text = *rest != '\0' ? rest + is_long : *++word;
      if (text == NULL) bad_usage(arguments, "a value must follow", word[-1]);
      rest = "";
    }
    if (is_long && *rest != '\0') bad_usage(arguments, "no value is allowed in", *word);
    size_t place = 0;
    while (arguments->given[place].option &&
           (arguments->given[place].option != option || option->is_repeatable))
      place++;
    if (place + 1 == COUNT_OF(arguments->given)) bad_usage(arguments, "too many options at", *word);
    arguments->given[place].option = option;
    arguments->given[place].text = text;
  }
  return word;
}

// Sets the command, or makes the word its group. `group` is "" or ends in a space.
static void take_command(Arguments *arguments, char *group, size_t size, const char *word) {
  const int length = (int)strlen(group);
  for (const Command *const *command = arguments->program->commands; *command; command++) {
    const char *name = (*command)->name;
    if (!starts_with(name, group) || !starts_with(name + length, word)) continue;
    const char after = name[(size_t)length + strlen(word)];
    if (after == '\0') arguments->command = *command;
    if (after == ' ') (void)snprintf(group, size, "%s ", word);
    if (after == '\0' || after == ' ') return;
  }
  bad_usage(arguments, "unknown command", format_text("'%s%s'", group, word));
}

static void check_operands(const Arguments *arguments) {
  size_t most = 0;
  for (const char *name = arguments->command->operands; *name != '\0' && *name != '-'; most++) {
    const int length = (int)strcspn(name, " .");
    if (*name != '[' && most == arguments->operand_count)
      bad_usage(arguments, "missing", format_text("%.*s", length, name));
    if (name[length] == '.') return;
    name += length + (name[length] == ' ');
  }
  if (arguments->operand_count > most)
    bad_usage(arguments, "unexpected argument", arguments->operands[most]);
}

bool parse_command_line(const Program *program, int count, char **words, Arguments *arguments) {
  *arguments = (Arguments){
      .program = program, .words = words, .operands = allocate((size_t)count + 1, sizeof *words)};
  program_name = program->name;
  char group[16] = "";
  bool wants_help = false, takes_options = true;
  for (char **word = words + (count > 0); *word != NULL && !(wants_help && arguments->command);
       word++) {
    if (takes_options && strcmp(*word, "--") == 0)
      takes_options = false;
    else if (takes_options && **word == '-' && (*word)[1] != '\0')
      word = take_option(arguments, word);
    else if (arguments->command != NULL)
      arguments->operands[arguments->operand_count++] = *word;
    else if (strcmp(*word, "help") != 0)
      take_command(arguments, group, sizeof group, *word);
    else
      wants_help = true;
    wants_help |= option_is_given(arguments, &HELP_OPTION);
    if (!option_is_given(arguments, &VERSION_OPTION)) continue;
    printf("%s %s\n", program->name, program->version);
    return false;
  }
  if (arguments->command == NULL) print_overview(wants_help ? stdout : stderr, program, group);
  if (arguments->command == NULL && !wants_help) die("a command is missing");
  if (arguments->command != NULL && wants_help) print_help(program, arguments->command);
  if (!wants_help) check_operands(arguments);
  return !wants_help;
}
