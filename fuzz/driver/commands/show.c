// tf2m-fuzz show: an engine's input as text.
#include <errno.h>

#include "fuzz/case/recipe.h"
#include "fuzz/driver/cases.h"
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/system/files.h"

static const Option EXPAND = {"--expand", .help = "print a recipe's graph, and not the recipe",
                              .arrival = 2};

static int show(const Arguments *arguments) {
  const char *path = arguments->operands[0];
  Bytes input;
  if (!read_file(path, &input)) die("cannot read %s: %s", path, strerror(errno));
  Case c = case_of(input);
  Expansion expansion = has_recipe(&c) && option_is_given(arguments, &EXPAND)
                            ? recipe_expand(&c)
                            : (Expansion){.graph = case_copy(&c)};
  const Bytes text = case_text_with_options(&expansion.graph);
  expansion_free(&expansion);
  case_free(&c);
  fwrite(text.data, 1, text.size, stdout);
  free(text.data);
  free(input.data);
  return EXIT_NOTHING_FAILED;
}

const Command SHOW = {
    .name = "show",
    .operands = "FILE",
    .options = {&EXPAND},
    .summary = "print an input from a corpus or an engine as .tf2m text",
    .description =
        "Prints the graph that a target such as `solvers` makes of the file's bytes, with its\n"
        "options, start matching, edits and damage as comments. tf2m and the targets both take "
        "the\n"
        "text. The inputs of the readers' targets need no showing: they are the files "
        "themselves.\n",
    .examples = "  tf2m-fuzz show crash-5ba93c9d > crash.tf2m\n",
    .run = show};
