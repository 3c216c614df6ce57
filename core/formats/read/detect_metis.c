// Lines of numbers are METIS or an edge list. This looks on until only one of them is possible.
#include "core/formats/read/metis.h"
#include "core/formats/read/sample.h"

enum { FIRST_METIS_BYTES = 1 << 14, MOST_METIS_BYTES = 1 << 22 };

// What the lines so far say of a file that starts like METIS.
typedef struct {
  MetisHeader header;
  uint64_t horizon; // neighbours past it have not had their own line yet
  uint64_t vertex, neighbours, mirrored, imbalance;
  bool is_improper;  // it has a loop, or a weight is missing or no number
  bool is_not_metis; // whatever may follow
  bool is_not_list;  // the lines below the first differ in their numbers of words
  bool is_first_odd; // they do not, but the first does: a header, or a count line
  uint64_t rows;     // below it
} Survey;

// Returns the number of words.
static size_t survey_line(Survey *survey, Text rest) {
  const MetisHeader *header = &survey->header;
  size_t width = 0;
  if (!metis_is_vertex_line(header, survey->vertex, rest)) return 0;
  survey->vertex++;
  for (Text word; word_next(&rest, &word); width++) {
    uint64_t neighbour = 0;
    if (metis_word_at(header, width) != METIS_NEIGHBOUR) {
      survey->is_improper |= !text_is_number(word);
      continue;
    }
    survey->is_not_metis |= !text_to_count(word, &neighbour) || neighbour - 1 >= header->vertices;
    survey->neighbours++;
    survey->is_improper |= neighbour == survey->vertex;
    if (neighbour > survey->horizon) continue;
    survey->mirrored++;
    survey->imbalance += mirror_term(survey->vertex, neighbour, 0);
  }
  survey->is_improper |= metis_word_at(header, width) != METIS_NEIGHBOUR;
  survey->is_not_metis |=
      width && (survey->vertex > header->vertices || survey->neighbours / 2 > header->edges);
  return width;
}

static Survey survey_lines(Text rest, MetisHeader header, uint64_t horizon) {
  Survey survey = {.header = header, .horizon = horizon};
  size_t header_width = 0, row_width = 0;
  for (Text line; !survey.is_not_metis && peeked_line(&rest, &line);) {
    if (is_comment(line)) continue;
    if (!header_width) {
      header_width = text_to_counts(line, (uint64_t[4]){0}, 4);
      continue;
    }
    const size_t width = survey_line(&survey, line);
    if (!width) continue;
    if (!survey.rows++) row_width = width;
    survey.is_first_odd = width != header_width;
    survey.is_not_list |= width != row_width || (survey.is_first_odd && width != 2 && width != 3);
  }
  return survey;
}

// Whether lines that would do as an edge list are also proper METIS, or the start of it.
static bool is_both(const Survey *survey, bool is_all) {
  if (survey->imbalance || survey->is_improper) return false;
  if (!is_all) return survey->mirrored > 0;
  return survey->mirrored == survey->neighbours &&
         metis_may_end(&survey->header, survey->vertex, survey->neighbours, 0) &&
         (survey->neighbours || survey->vertex >= survey->header.vertices);
}

Status detect_metis(Lines *lines, MetisHeader header, Text extension, Format *format) {
  *format = text_is_among(extension, "graph metis") ? FORMAT_METIS : FORMAT_EDGES;
  if (text_is_among(extension, "graph metis csv tsv edges edgelist el adjlist")) return TF2M_OK;
  for (size_t bytes = FIRST_METIS_BYTES;; bytes *= 4) {
    const Text text = lines_peek(lines, bytes);
    Survey survey = survey_lines(text, header, 0);
    if (survey.is_not_metis) break;
    if (survey.is_not_list) {
      *format = FORMAT_METIS;
      break;
    }
    const bool is_all = lines_end_after(lines, text);
    if (!is_all && bytes < MOST_METIS_BYTES) continue;
    survey = survey_lines(text, header, survey.vertex);
    const bool is_rather_metis = is_all ? is_both(&survey, is_all) || survey.rows != header.edges
                                        : !survey.imbalance && !survey.is_improper;
    if (survey.is_first_odd && is_rather_metis) *format = FORMAT_METIS;
    if (survey.is_first_odd || !is_both(&survey, is_all)) break;
    TRY(lines_status(lines));
    return lines_fail_at(lines, 1,
                         "this could be METIS or an edge list; choose with --format "
                         "metis or --format edges");
  }
  return lines_status(lines);
}
