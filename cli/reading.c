// The library's account of a reading, as a remark and as JSON.
#include "cli/reading.h"

#include <inttypes.h>
#include <strings.h>

#include "cli/report.h"
#include "program/text.h"

static bool exists(const tf2m_column *column) { return column->number || *column->name; }

static void describe_column(FILE *out, const char *before, const tf2m_column *column) {
  if (*column->name)
    fprintf(out, "%s'%s'", before, column->name);
  else
    fprintf(out, "%scolumn %zu", before, column->number);
}

static size_t listed_skips(const tf2m_reading *reading) {
  return reading->skipped_count < COUNT_OF(reading->skipped_lines)
             ? (size_t)reading->skipped_count
             : COUNT_OF(reading->skipped_lines);
}

void remark_reading(const char *path, const tf2m_instance *instance) {
  const tf2m_reading *reading = tf2m_instance_reading(instance);
  Bytes text;
  FILE *out = capture_open(&text);
  fprintf(out, "read %s as %s", strcmp(path, "-") == 0 ? "standard input" : path, reading->format);
  if (exists(&reading->ends[0])) {
    describe_column(out, "; ends ", &reading->ends[0]);
    describe_column(out, " and ", &reading->ends[1]);
  }
  if (reading->is_unweighted)
    fputs("; every weight 1", out);
  else if (exists(&reading->weight))
    describe_column(out, "; weight ", &reading->weight);
  if (reading->header_line)
    fprintf(out, "; header on line %" PRIu64, reading->header_line);
  else if (exists(&reading->ends[0]))
    fputs("; no header", out);
  for (size_t i = 0; i < listed_skips(reading); i++)
    fprintf(out, "%s%" PRIu64,
            i                            ? ", "
            : reading->skipped_count > 1 ? "; skipped lines "
                                         : "; skipped line ",
            reading->skipped_lines[i]);
  if (reading->skipped_count > listed_skips(reading))
    fprintf(out, " and %" PRIu64 " more", reading->skipped_count - listed_skips(reading));
  capture_close(out);
  remark("%s", text.data);
  free(text.data);
}

// By its name, or else by its number.
static void print_json_column(const tf2m_column *column) {
  if (*column->name)
    print_json_string(column->name);
  else
    printf(column->number ? "%zu" : "null", column->number);
}

void end_json(const tf2m_instance *instance) {
  const tf2m_reading *reading = tf2m_instance_reading(instance);
  printf(", \"read_as\": {\"format\": \"%s\", \"ends\": %s", reading->format,
         exists(reading->ends) ? "[" : "null");
  for (size_t i = 0; i < 2 && exists(reading->ends); i++) {
    print_json_column(&reading->ends[i]);
    fputs(i ? "]" : ", ", stdout);
  }
  fputs(", \"weight\": ", stdout);
  print_json_column(&reading->weight);
  printf(", \"unweighted\": %s, \"header_line\": ", reading->is_unweighted ? "true" : "false");
  printf(reading->header_line ? "%" PRIu64 : "null", reading->header_line);
  printf(", \"skipped_rows\": %" PRIu64 ", \"skipped_lines\": [", reading->skipped_count);
  for (size_t i = 0; i < listed_skips(reading); i++)
    printf("%s%" PRIu64, i ? ", " : "", reading->skipped_lines[i]);
  fputs("]}, \"notes\": [", stdout);
  for (char *const *text = notes_so_far(); *text != NULL; text++) {
    if (text != notes_so_far()) fputs(", ", stdout);
    print_json_string(*text);
  }
  puts("]}");
}

static bool mentions(const char *text, const char *word) {
  while (*text && strncasecmp(text, word, strlen(word)) != 0) text++;
  return *text != '\0';
}

void note_maximised_cost(const tf2m_instance *instance) {
  const tf2m_reading *reading = tf2m_instance_reading(instance);
  const char *name = reading->weight.name;
  if (!mentions(name, "distance") && !mentions(name, "cost") && strcasecmp(name, "dist") != 0)
    return;
  char *text = format_text("'%s' is being maximised; to bound the least total of a tour, use "
                           "tf2m tsp-bound --distances weights",
                           name);
  note(text);
  free(text);
}
