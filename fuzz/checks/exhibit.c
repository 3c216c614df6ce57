// Exhibits are written without the library's writers, which may be what failed.
#include "fuzz/checks/exhibit.h"

#include "fuzz/checks/exact/transcript.h"

enum { CONTEXT_LINES = 24, MOST_SHOWN_EDGES = 64 };

static bool wants_text(const Judge *judge) {
  return judge->findings->failed && !judge->findings->failure.shows_text;
}

// Each takes up to half of the room.
static void append(const Judge *judge, const char *heading, const char *text, size_t size) {
  static const char CUT[] = "...\n";
  char *exhibit = strchr(judge->findings->failure.exhibit, '\0');
  size_t length = (size_t)snprintf(exhibit, EXHIBIT_SIZE / 2, "%s\n", heading), at = 0;
  for (; at < size && length + sizeof "\\x00" + sizeof CUT < EXHIBIT_SIZE / 2; at++)
    length += (size_t)sprintf(exhibit + length, text[at] ? "%c" : "\\x%02x", text[at]);
  (void)sprintf(exhibit + length, "%s", at < size ? CUT : exhibit[length - 1] == '\n' ? "" : "\n");
}

void show_text(const Judge *judge, const char *heading, const char *text, size_t size) {
  if (wants_text(judge)) append(judge, heading, text, size);
  judge->findings->failure.shows_text = judge->findings->failed;
}

static void put_lines(FILE *out, const char *mark, const char *first, const char *end) {
  for (; first < end; first = next_line(first))
    (void)fprintf(out, "%s%.*s\n", mark, (int)strcspn(first, "\n"), first);
}

// Marks the lines of `after` that `before` lacks, and leaves out those far from them.
static void show_change(const Judge *judge, const char *heading, const char *before,
                        const char *after) {
  if (!wants_text(judge)) return;
  const char *old_end = before + strlen(before), *end = after + strlen(after), *first = after,
             *last = end;
  while (*first && strncmp(first, before, (size_t)(next_line(first) - first)) == 0)
    first = next_line(first), before = next_line(before);
  for (const char *at = end, *old = old_end; at > first && old > before && at[-1] == old[-1];)
    if (--at, --old, (at == first || at[-1] == '\n') && (old == before || old[-1] == '\n'))
      last = at;
  const char *context = first;
  for (int lines = 0; context > after && lines <= CONTEXT_LINES; context--)
    lines += context[-1] == '\n';
  if (context > after) context = next_line(context);
  Bytes text;
  FILE *out = capture_open(&text);
  (void)fputs(context > after ? "...\n" : "", out);
  put_lines(out, "", context, first);
  put_lines(out, "was: ", before, old_end - (end - last));
  put_lines(out, "now: ", first, last);
  put_lines(out, "", last, end);
  capture_close(out);
  show_text(judge, heading, text.data, text.size);
  free(text.data);
}

void show_instance(const Judge *judge, const char *heading, const Instance *instance) {
  if (!judge->findings->failed || judge->findings->failure.shows_graph) return;
  judge->findings->failure.shows_graph = true;
  Bytes text;
  FILE *out = capture_open(&text);
  (void)fprintf(out, "p edge %u %u\n", instance->vertex_count, instance->edge_count);
  for (EdgeId e = 0; e < instance->edge_count && e < MOST_SHOWN_EDGES; e++) {
    const Decimal weight = instance_written_weight(instance, e);
    (void)fprintf(out, "e %u %u ", instance->edges[e].u + 1, instance->edges[e].v + 1);
    spell_decimal(out, digits(weight.digits).text, weight.exponent,
                  (Orthography){'.', .is_plain = true}, &(Random){0});
    (void)fputc('\n', out);
  }
  if (instance->edge_count > MOST_SHOWN_EDGES) (void)fputs("...\n", out);
  Triangle *listed = NULL;
  must(forbidden_exceptions(&instance->forbidden, &listed));
  (void)fprintf(out, "forbid %s\n", instance->forbidden.by_default ? "all" : "listed");
  for (size_t i = 0; i < instance->forbidden.exception_count && i < MOST_SHOWN_EDGES; i++)
    (void)fprintf(out, "%s %u %u %u\n", instance->forbidden.by_default ? "c but allow" : "t",
                  listed[i].a + 1, listed[i].b + 1, listed[i].c + 1);
  free(listed);
  capture_close(out);
  append(judge, heading, text.data, text.size);
  free(text.data);
}

void show_certificate(const Judge *judge, const Certificate *before, const Certificate *after) {
  if (!wants_text(judge)) return;
  const Bytes old = plain_transcript(before ? before : after), text = plain_transcript(after);
  show_change(judge, "The verifier was given:", old.data, text.data);
  free(old.data);
  free(text.data);
}
