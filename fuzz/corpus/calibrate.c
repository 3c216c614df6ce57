// Prints the figures of each stated family for fuzz/checks/large/families.c: the worst of its seeds
// with four fifths of the steps, plus a third. Given a directory, it also writes each family's case
// there, as a seed for the target `quality`.
#include <inttypes.h>

#include "fuzz/checks/large/families.h"

enum { PERCENT_OF_STEPS = 80 };

static int32_t with_margin(const Judge *judge, const StatedFamily *family, Figure figure) {
  int64_t worst = 0;
  for (uint32_t seed = 0; seed < STATED_SEEDS; seed++) {
    Case recipe = stated_case(family, seed);
    Expansion expansion = recipe_expand(&recipe);
    for (unsigned percent = PERCENT_OF_STEPS; percent <= 100; percent += 100 - PERCENT_OF_STEPS) {
      const int64_t measured = measure_figure(judge, &expansion.graph, seed, figure, percent, 0);
      if (measured > worst) worst = measured;
    }
    expansion_free(&expansion);
    case_free(&recipe);
  }
  int64_t unit = 1;
  for (worst += (worst + 2) / 3; worst / unit >= 100;) unit *= 10;
  return (int32_t)((worst + unit - 1) / unit * unit);
}

static void write_seed(const char *directory, const StatedFamily *family) {
  char *path = format_text("%s/%s.tf2m", directory, family->name), *to = path + strlen(directory);
  for (const char *from = to; *from; from++)
    if (*from != ',') *to++ = (char)(*from == ' ' ? '-' : *from);
  *to = '\0';
  FILE *out = fopen(path, "w");
  if (!out) die("cannot write %s", path);
  Case c = stated_case(family, 0);
  case_write_text(&c, 0, out);
  if (fclose(out) != 0) die("cannot write %s", path);
  case_free(&c);
  free(path);
}

int main(int count, char **words) {
  Findings findings = {0};
  const Judge judge = {1U << CHECK_QUALITY, CHECK_COUNT, &findings};
  for (size_t i = 0; i < STATED_FAMILY_COUNT; i++) {
    StatedFamily family = STATED_FAMILIES[i];
    if (count > 1) write_seed(words[1], &family);
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++) {
      if (family.most[figure] != UNSTATED)
        family.most[figure] = with_margin(&judge, &family, figure);
      (void)printf("%s%" PRId32, figure ? ", " : "{", family.most[figure]);
    }
    (void)printf("}  %s\n", family.name);
  }
  if (findings.failed) failure_print(stderr, &findings.failure);
  return findings.failed;
}
