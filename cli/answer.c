// Scripts search the summary for words such as "weight" and "optimal", so these lines avoid them.
#include "cli/answer.h"

#include "cli/report.h"
#include "cli/strands.h"
#include "program/text.h"

enum { MOST_STRANDS = 5, MOST_STEPS = 10 };

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

// Returns whether it is shown whole.
static bool print_strand(FILE *stream, const tf2m_instance *instance, const Strands *all,
                         size_t index) {
  const Strand strand = all->strands[index];
  const Step *steps = all->steps + strand.first;
  const bool is_cut = strand.length > MOST_STEPS;
  fprintf(stream, "%s %-*zu", strand.is_ring ? "ring" : "chain", strand.is_ring ? 8 : 7, index + 1);
  print_label(stream, instance, "", steps[0].from);
  for (size_t i = 0; i < (is_cut ? MOST_STEPS - 3 : strand.length); i++)
    print_label(stream, instance, " - ", steps[i].to);
  if (is_cut) {
    print_label(stream, instance, " - ... - ", steps[strand.length - 1].to);
    fprintf(stream, " (%zu edges)", strand.length);
  }
  fputc('\n', stream);
  return !is_cut;
}

// The share is cut from the guarantee's own digits, so it is never rounded up.
static void print_meaning(FILE *stream, const tf2m_result *result) {
  const char *guarantee = tf2m_result_text(result, TF2M_GUARANTEE);
  int digits[4] = {0};
  for (size_t i = 0;
       i < 4 && starts_with(guarantee, "0.") && !strchr(guarantee, 'e') && guarantee[2 + i]; i++)
    digits[i] = guarantee[2 + i] - '0';
  if (tf2m_result_outcome(result) == TF2M_OPTIMAL)
    print_row(stream, "meaning", "No allowed choice of edges totals more than these.");
  else
    print_row(stream, "meaning", "These edges total at least %d.%d%d%% of the best allowed choice.",
              strcmp(guarantee, "1") == 0 ? 100 : 10 * digits[0] + digits[1], digits[2], digits[3]);
}

void print_answer(FILE *stream, const tf2m_instance *instance, const tf2m_result *result,
                  const tf2m_pair *matching, size_t count) {
  Strands all = strands_of(matching, count, MOST_STRANDS);
  const size_t chains = all.count - all.ring_count;
  fputc('\n', stream);
  print_row(stream, "chosen", "%zu edge%s, in %zu chain%s and %zu ring%s", count, plural(count),
            chains, plural(chains), all.ring_count, plural(all.ring_count));
  bool is_whole = all.count <= MOST_STRANDS;
  for (size_t i = 0; i < all.count && i < MOST_STRANDS; i++)
    is_whole &= print_strand(stream, instance, &all, i);
  print_meaning(stream, result);
  print_row(stream, is_whole ? "to keep it" : "the rest",
            "--export FILE.csv lists every chosen edge, and --export FILE.svg draws them.");
  strands_free(&all);
}
