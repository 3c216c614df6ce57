// tf2m-fuzz show: an engine's input as text.
#include <errno.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/judge/subject.h"
#include "fuzz/driver/system/files.h"

static int show(const Arguments *arguments) {
  const char *path = arguments->operands[0];
  Bytes input;
  if (!read_file(path, &input)) die("cannot read %s: %s", path, strerror(errno));
  const Bytes text = readable_input(&EVERY_CHECK, input);
  fwrite(text.data, 1, text.size, stdout);
  free(text.data);
  free(input.data);
  return EXIT_NOTHING_FAILED;
}

const Command SHOW = {
    .name = "show",
    .operands = "FILE",
    .summary = "print an input from a corpus or an engine as .tf2m text",
    .description =
        "Prints the graph that a target such as `solvers` makes of the file's bytes, with its\n"
        "options, start matching, edits and damage as comments. tf2m and the targets both take "
        "the\n"
        "text. The inputs of the readers' targets need no showing: they are the files "
        "themselves.\n",
    .examples = "  tf2m-fuzz show crash-5ba93c9d > crash.tf2m\n",
    .run = show};
