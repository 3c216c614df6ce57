// The matching as CSV, which is also what standard output gets, or as a drawing.
#include "cli/export.h"

#include "cli/strands.h"
#include "program/drawing/drawing.h"
#include "program/output.h"

typedef struct {
  size_t strand, step;
  bool is_in_ring;
} Place;

void export_check(const Arguments *arguments, const tf2m_instance *instance) {
  const char *path = NULL;
  for (size_t i = 0; (path = option_repeat(arguments, &EXPORT_OPTION, i)) != NULL; i++)
    if (is_drawing_path(path))
      drawing_check(path, instance);
    else if (!has_extension(path, "csv") && !is_standard_output(path))
      die("cannot tell the format from the name %s: --export writes .csv, .dot or .svg", path);
}

static Place *places_of(const tf2m_pair *edges, size_t count) {
  Place *places = allocate(count, sizeof *places);
  Strands all = strands_of(edges, count, count);
  for (size_t i = 0; i < all.count; i++)
    for (size_t k = 0; k < all.strands[i].length; k++)
      places[all.steps[all.strands[i].first + k].edge] =
          (Place){i + 1, k + 1, all.strands[i].is_ring};
  strands_free(&all);
  return places;
}

static void write_table(const char *path, const tf2m_instance *instance, const tf2m_pair *edges,
                        size_t count, bool is_matching) {
  Place *places = is_matching ? places_of(edges, count) : NULL;
  Output output = output_open(path);
  fputs(places ? "source,target,weight,piece,kind,step\n" : "source,target,weight\n",
        output.stream);
  for (size_t i = 0; i < count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].u, buffer));
    putc_unlocked(',', output.stream);
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].v, buffer));
    putc_unlocked(',', output.stream);
    fputs(tf2m_instance_weight_text(instance, edges[i].u, edges[i].v, buffer), output.stream);
    if (places)
      fprintf(output.stream, ",%zu,%s,%zu", places[i].strand,
              places[i].is_in_ring ? "ring" : "chain", places[i].step);
    putc_unlocked('\n', output.stream);
  }
  output_close(&output);
  free(places);
}

bool export_edges(const Arguments *arguments, tf2m_instance *instance, const tf2m_pair *edges,
                  size_t count, const char *name, const char *total) {
  char *caption = format_text("%s: %zu edge%s%s%s", name, count, count == 1 ? "" : "s",
                              total ? ", " : "", total ? total : "");
  const Layer layer = {.style = STYLE_MATCHING, .edges = edges, .count = count, .caption = caption};
  bool is_done = true;
  const char *path = NULL;
  for (size_t i = 0; (path = option_repeat(arguments, &EXPORT_OPTION, i)) != NULL; i++)
    if (is_drawing_path(path))
      is_done &= draw(path, instance, &layer, 1);
    else
      write_table(path, instance, edges, count, total != NULL);
  free(caption);
  return is_done;
}
