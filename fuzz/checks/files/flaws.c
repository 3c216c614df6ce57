// A file with one flaw must be refused, and the message must name the line.
#include <ctype.h>

#include "fuzz/case/render.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

size_t line_at(const char *text, size_t offset) {
  size_t line = 1;
  for (size_t i = 0; i < offset; i++) line += text[i] == '\n';
  return line;
}

// As "file:7:", or as "line 7" where the message is about two lines.
bool names_line(const Error *error, size_t line) {
  char place[32], mention[32];
  (void)snprintf(place, sizeof place, ":%zu:", line);
  const int length = snprintf(mention, sizeof mention, "line %zu", line);
  for (const char *at = error->message; (at = strstr(at, mention)); at++)
    if (!isdigit((unsigned char)at[length])) return true;
  return strstr(error->message, place);
}

// No flag excuses a flaw, but those that merge weights or drop them. The two mentions of an edge in
// METIS or TSPLIB must agree even where repeats are added up.
static void choose_flags(Flaw flaw, ReadOptions *options, Random *random) {
  const bool is_mirrored = options->format == FORMAT_METIS || options->format == FORMAT_TSPLIB;
  if (flaw == FLAW_CONFLICT) {
    options->duplicates = is_mirrored ? TF2M_DUPLICATES_SUM : TF2M_DUPLICATES_ERROR;
    return;
  }
  options->duplicates = (tf2m_duplicates)random_below(random, TF2M_DUPLICATES_FIRST + 1);
  options->absolute = random_one_in(random, 2);
  options->drop_loops = random_one_in(random, 2);
  options->forbid = (ForbidChoice)random_below(random, FORBID_LISTED);
}

static void check_refusal(const Judge *judge, Rendering *rendering, Flaw flaw, Random *random) {
  const size_t line = line_at(rendering->file.data, rendering->flaw_offset);
  Bytes file = bytes_copy(rendering->file.data, rendering->file.size);
  if (random_one_in(random, 2)) add_habits(&file, random);
  ReadOptions options = {.format = rendering->format,
                         .threads = rendering->graph.options[OPTION_THREADS] + 1};
  if (is_edge_list(rendering->format)) {
    options.header = rendering->has_header ? TF2M_HEADER_YES : TF2M_HEADER_NO;
    options.ends = rendering->has_header ? NULL : "1,2";
  }
  if (random_one_in(random, 2))
    options.limits.block_bytes = 1 + random_below(random, random_one_in(random, 2) ? 64 : 4096);
  if (random_one_in(random, 3)) choose_flags(flaw, &options, random);
  const bool is_of_whole_file = flaw == FLAW_CONFLICT && options.duplicates;
  Instance instance = {0};
  Error error = {{0}};
  const Status status =
      read_instance((Source){rendering->name, file.data, file.size}, &options, &instance, &error);
  if (expect(judge, CHECK_PARSER, status == TF2M_BAD_INPUT && !instance.edges, "read_malformed",
             "it takes %s, though line %zu is malformed", rendering->name, line))
    expect(judge, CHECK_PARSER, is_of_whole_file || names_line(&error, line), "read_error_line",
           "line %zu is malformed, but it says: %s", line, error.message);
  const char *flawed = rendering->file.data + rendering->flaw_offset;
  while (flawed > rendering->file.data && flawed[-1] != '\n') flawed--;
  if (line > 40) show_text(judge, "From that line on, the file is:", flawed, strlen(flawed));
  show_text(judge, "The reader was given:", rendering->file.data, rendering->file.size);
  instance_free(&instance);
  free(file.data);
}

// A file that just reaches a limit is read, and is refused under a limit that is one less.
static void check_limits(const Judge *judge, const Rendering *rendering, Random *random) {
  const Source source = {rendering->name, rendering->file.data, rendering->file.size};
  ReadOptions options = {.format = rendering->format, .threads = 1};
  Instance instance = {0};
  if (read_instance(source, &options, &instance, NULL) != TF2M_OK) return;
  size_t longest = 0, line = 0;
  for (const char *at = rendering->file.data; *at; at = next_line(at))
    if (strcspn(at, "\n") > longest)
      longest = strcspn(at, "\n"),
      line = line_at(source.bytes, (size_t)(at - rendering->file.data));
  // Plain lines of numbers are read in bulk, and are far shorter than any real limit.
  const bool has_plain_lines =
      rendering->format == FORMAT_DIMACS || rendering->format == FORMAT_MATRIX_MARKET;
  const uint32_t kind = has_plain_lines ? 2 * random_below(random, 2) : random_below(random, 3),
                 vertices = instance.vertex_count;
  instance_free(&instance);
  for (uint32_t less = 0; less < 2 &&
                          (kind == 0   ? vertices
                           : kind == 1 ? longest
                                       : source.size) > 1 &&
                          is_wanted(judge, CHECK_PARSER);
       less++) {
    options.limits = kind == 0   ? (Limits){.vertices = vertices - less}
                     : kind == 1 ? (Limits){.line_bytes = longest - less}
                                 : (Limits){.input_bytes = source.size - less};
    Error error = {{0}};
    const bool is_read = read_instance(source, &options, &instance, &error) == TF2M_OK;
    expect(judge, CHECK_PARSER, is_read != less && (kind != 1 || !less || names_line(&error, line)),
           "read_limit", "it is wrong about a limit %s its %s. %s", less ? "just below" : "at",
           (const char *[]){"vertices", "longest line", "size"}[kind], error.message);
    instance_free(&instance);
  }
  show_text(judge, "The reader was given:", rendering->file.data, rendering->file.size);
}

// Not in the first bytes, where it is a sign of UTF-16, nor in the rows that decide how a table is
// read.
static void plant_nul(Rendering *rendering, Random *random) {
  enum { MARK_BYTES = 8, SOUND_LINES = 8 };
  if (rendering->file.size <= MARK_BYTES) return;
  const size_t offset = MARK_BYTES + random_below(random, rendering->file.size - MARK_BYTES);
  if ((unsigned char)rendering->file.data[offset] >= 0x80 ||
      (rendering->label_prefix && line_at(rendering->file.data, offset) <= SOUND_LINES))
    return;
  rendering->file.data[offset] = '\0';
  rendering->flaw_offset = offset;
  rendering->is_flawed = true;
}

// A format has no place for some kinds of flaw, so a few are tried.
void check_flaws(const Judge *judge, const Case *c, Format format, Random *random) {
  enum { TRIES = 3, MOST_EDGES_FOR_ALL_TRIES = 1000 };
  for (int i = 0;
       i < (c->edge_count > MOST_EDGES_FOR_ALL_TRIES ? 1 : TRIES) && is_wanted(judge, CHECK_PARSER);
       i++) {
    const Flaw flaw = (Flaw)(1 + random_below(random, FLAW_KIND_COUNT - 1));
    Rendering rendering = render_case(c, format, (Wishes){.flaw = flaw}, random);
    if (!rendering.is_flawed && random_one_in(random, 4)) check_limits(judge, &rendering, random);
    if (!rendering.is_flawed && random_one_in(random, 4)) plant_nul(&rendering, random);
    if (rendering.is_flawed) check_refusal(judge, &rendering, flaw, random);
    rendering_free(&rendering);
  }
}
