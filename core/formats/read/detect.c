// Telling formats apart by their first lines. The extension counts only where content cannot.
#include "core/formats/read/foreign.h"
#include "core/formats/read/metis.h"

enum { MOST_TITLE_LINES = 3 };

static bool has_matrix_banner(const Sample *sample) {
  Text rest = sample->text, line, word;
  const uint64_t last =
      sample->count > MOST_TITLE_LINES ? sample->numbers[MOST_TITLE_LINES] : UINT64_MAX;
  for (uint64_t number = 1; number < last && peeked_line(&rest, &line); number++)
    if (take_matrix_banner(&line) && word_next(&line, &word) &&
        text_is_among(word, "matrix vector"))
      return true;
  return false;
}

static bool has_size_line(const Sample *sample) {
  uint64_t size[3];
  for (size_t i = 0; i < sample->count && i <= MOST_TITLE_LINES; i++)
    if (text_to_counts(sample->lines[i], size, 3) == 3) return size[0] == size[1];
  return false;
}

// Without a `p` line, a file of `e` lines is broken DIMACS rather than a star around a vertex "e".
static bool is_dimacs(const Sample *sample, Text extension) {
  size_t others = 0, tagged = 0, edges = 0;
  bool has_problem = false;
  for (size_t i = 0; i < sample->count; i++) {
    Text rest = sample->lines[i], tag, kind;
    uint64_t counts[3];
    (void)word_next(&rest, &tag);
    const bool is_problem = text_is(tag, "p") && word_next(&rest, &kind) && !text_is_number(kind);
    if (is_problem && text_is_among(kind, i ? DIMACS_KINDS : DIMACS_KINDS " " PACE_KINDS) &&
        others <= MOST_TITLE_LINES && text_to_counts(rest, counts, 3) >= 2)
      return true;
    has_problem |= is_problem && tagged == 0 &&
                   (text_to_counts(rest, counts, 3) >= 2 || text_is(kind, "edge"));
    if (text_is_among(tag, "p e a n t forbid"))
      tagged++;
    else
      others++;
    edges += text_is(tag, "e") && word_next(&rest, &kind) && text_to_count(kind, counts);
  }
  if (others) return false;
  return has_problem || (edges && edges == tagged) ||
         text_is_among(extension, "tf2m dimacs col clq gr");
}

static bool is_tsplib(const Sample *sample, Text extension) {
  size_t needed = text_is_among(extension, "tsp hcp vrp") ? 1 : 2;
  for (size_t i = 0; i < sample->count && needed; i++) {
    Text rest = sample->lines[i];
    const Text keyword = take_tsplib_keyword(&rest);
    if (text_is_among(keyword, TSPLIB_SECTIONS " edge_weight_type")) return true;
    needed -= text_is_among(keyword, "name type comment dimension") && rest.start[-1] == ':' &&
              !text_contains(rest, ',');
  }
  return !needed;
}

static bool is_graph6(const Sample *sample, Text extension) {
  Text first = text_trim(sample->lines[0]), rest = first, word;
  if (take_graph6_header(&first)) return true;
  (void)word_next(&rest, &word);
  if (!rest.length && text_is_among(extension, "g6 s6 d6 graph6 sparse6")) return true;
  return is_graph6_line(first) &&
         (sample->count == 1 || is_graph6_line(text_trim(sample->lines[1])) ||
          sample->lines[1].start[0] == ';');
}

static bool is_gml(const Sample *sample) {
  for (size_t i = 0; i < sample->count; i++) {
    Text line = text_trim(sample->lines[i]), word;
    if (text_take(&line, "graph") && (text_starts_with(text_trim(line), "[") ||
                                      (!line.length && i + 1 < sample->count &&
                                       text_starts_with(text_trim(sample->lines[i + 1]), "["))))
      return !text_contains(line, ',') || text_contains(line, '"');
    if (!word_next(&line, &word) || !text_is_among(word, "creator version comment")) return false;
  }
  return false;
}

// The format that a line of the sample declares, or FORMAT_DETECT.
static Format declared_format(const Sample *sample, Text extension, bool has_dimacs_lines) {
  // Below the header that tf2m writes, no label may pass for another format's keyword.
  if (sample->count && text_starts_with(sample->lines[0], "source,target,weight"))
    return FORMAT_EDGES;
  const Text first = sample->count ? text_trim(sample->lines[0]) : text_of("");
  if (text_starts_with(first, "*vertices") || text_starts_with(first, "*network"))
    return FORMAT_PAJEK;
  if (is_gml(sample)) return FORMAT_GML;
  if (text_is(xml_root(sample->text), "graphml")) return FORMAT_GRAPHML;
  if (has_matrix_banner(sample)) return FORMAT_MATRIX_MARKET;
  if (has_dimacs_lines) return FORMAT_DIMACS;
  if (!sample->count) return text_is_among(extension, "g6 s6") ? FORMAT_GRAPH6 : FORMAT_EDGES;
  if (is_tsplib(sample, extension)) return FORMAT_TSPLIB;
  // That reader will ask for the banner, where another would take the size line for an edge.
  if (text_is(extension, "mtx") && has_size_line(sample)) return FORMAT_MATRIX_MARKET;
  return FORMAT_DETECT;
}

Status detect_format(Lines *lines, bool expects_table, Format *format) {
  Sample sample;
  const Text extension = extension_of(lines_name(lines));
  TRY(refuse_binary_format(lines));
  TRY(sample_take(lines, 0, true, &sample));
  const bool has_dimacs_lines = is_dimacs(&sample, extension);
  TRY(sample_take(lines, 0, false, &sample));
  *format = declared_format(&sample, extension, has_dimacs_lines);
  if (*format != FORMAT_DETECT) return TF2M_OK;
  TRY(refuse_text_format(lines, &sample));
  *format = is_graph6(&sample, extension) ? FORMAT_GRAPH6 : FORMAT_EDGES;
  MetisHeader header;
  if (expects_table || is_by_networkx(&sample) || !metis_header(sample.lines[0], &header))
    return TF2M_OK;
  return detect_metis(lines, header, extension, format);
}
