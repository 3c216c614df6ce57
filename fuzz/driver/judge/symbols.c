// The sanitizers could name their frames themselves, but would start a symbolizer for each report.
// Shrinking sees one crash hundreds of times, so here each address is looked up once.
#include "fuzz/driver/judge/outcome.h"

#include <inttypes.h>
#include <string.h>

enum { BATCH = 256, LOOKUP_SECONDS = 60 };

typedef struct {
  char *module;
  uint64_t offset;
  char *names; // "function file:line\n" for each inlined call; NULL until looked up
} Symbol;

static Symbol *symbols;
static size_t symbol_count;

// Shared libraries are not ours, and keep their addresses.
static Symbol *symbol_of_frame(const char *line) {
  const size_t length = strcspn(line, "\n");
  const char *open = memmem(line, length, " (/", 3), *plus = memmem(line, length, "+0x", 3);
  if (line[strspn(line, " ")] != '#' || !open || !plus || plus < open) return NULL;
  const char *module = open + 2;
  const size_t module_length = (size_t)(plus - module);
  if (memmem(module, module_length, ".so.", 4)) return NULL;
  const uint64_t offset = strtoull(plus + 1, NULL, 16);
  for (Symbol *known = symbols; symbol_count && known < symbols + symbol_count; known++)
    if (known->offset == offset && strlen(known->module) == module_length &&
        memcmp(known->module, module, module_length) == 0)
      return known;
  symbols = reallocate(symbols, symbol_count + 1, sizeof *symbols);
  symbols[symbol_count] = (Symbol){bytes_copy(module, module_length).data, offset, NULL};
  return &symbols[symbol_count++];
}

static Bytes run_addr2line(Symbol *const *batch, size_t count) {
  static const char *const TOOLS[] = {"llvm-addr2line", "llvm-addr2line-14", "addr2line"};
  enum { FIXED = 6 };
  char addresses[BATCH][20];
  const char *arguments[FIXED + BATCH + 1] = {NULL, "-a", "-f", "-i", "-e", batch[0]->module};
  for (size_t i = 0; i < count; i++) {
    (void)snprintf(addresses[i], sizeof addresses[i], "0x%" PRIx64, batch[i]->offset);
    arguments[FIXED + i] = addresses[i];
  }
  for (size_t i = 0; i < COUNT_OF(TOOLS); i++) {
    arguments[0] = TOOLS[i];
    Process tool = process_spawn(arguments, (const char *[]){"DEBUGINFOD_URLS=", NULL});
    if (!tool.pid) continue;
    tool.is_after_stop = true; // cut short, it would leave a wrong signature
    const ProcessResult ended = process_wait(&tool, (ProcessLimits){.seconds = LOOKUP_SECONDS});
    free(ended.err.data);
    return ended.out;
  }
  return bytes_copy("", 0);
}

// For each address the tool prints the address, then a line for each function and its place.
static void look_up(const char *module) {
  Symbol *batch[BATCH];
  size_t count = 0;
  for (size_t i = 0; i < symbol_count && count < BATCH; i++)
    if (!symbols[i].names && strcmp(symbols[i].module, module) == 0) batch[count++] = &symbols[i];
  if (count == 0) return;
  const Bytes answer = run_addr2line(batch, count);
  const char *line = answer.data;
  for (size_t i = 0; i < count; i++) {
    Bytes names;
    FILE *out = capture_open(&names);
    for (line = next_line(line); *line && !starts_with(line, "0x");) {
      const char *place = next_line(line);
      fprintf(out, "%.*s %.*s\n", (int)strcspn(line, "\n"), line, (int)strcspn(place, "\n"), place);
      line = next_line(place);
    }
    capture_close(out);
    batch[i]->names = names.data;
  }
  free(answer.data);
}

// How this program came to run the input is noise to whoever reads the report.
static bool is_driver_frame(const char *line) {
  return memmem(line, strcspn(line, "\n"), "fuzz/driver/", strlen("fuzz/driver/")) != NULL;
}

char *symbolize(const char *report) {
  for (const char *line = report; *line; line = next_line(line)) (void)symbol_of_frame(line);
  Bytes named;
  FILE *out = capture_open(&named);
  for (const char *line = report; *line; line = next_line(line)) {
    const Symbol *symbol = symbol_of_frame(line);
    while (symbol && !symbol->names) look_up(symbol->module);
    const char *names = symbol ? symbol->names : "", *number = line + strspn(line, " ");
    if (!*names) fwrite(line, 1, (size_t)(next_line(line) - line), out);
    for (; *names; names = next_line(names))
      if (!is_driver_frame(names))
        fprintf(out, "    %.*s %.*s\n", (int)strcspn(number, " "), number,
                (int)strcspn(names, "\n"), names);
  }
  capture_close(out);
  return named.data;
}
