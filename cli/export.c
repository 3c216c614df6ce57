// The matching as CSV, which is also what standard output gets, or as a drawing.
#include "cli/export.h"

#include "program/drawing/drawing.h"
#include "program/output.h"

void export_check(const Arguments *arguments, const tf2m_instance *instance) {
  const char *path = option_text(arguments, &EXPORT_OPTION);
  if (path == NULL) return;
  if (is_drawing_path(path))
    drawing_check(path, instance);
  else if (!has_extension(path, "csv") && !is_standard_output(path))
    die("cannot tell the format from the name %s: --export writes .csv, .dot or .svg", path);
}

bool export_edges(const Arguments *arguments, tf2m_instance *instance, const tf2m_pair *edges,
                  size_t count) {
  const char *path = option_text(arguments, &EXPORT_OPTION);
  if (path == NULL) return true;
  if (is_drawing_path(path))
    return draw(path, instance, &(Layer){.style = STYLE_MATCHING, .edges = edges, .count = count},
                1);
  Output output = output_open(path);
  fputs("source,target,weight\n", output.stream);
  for (size_t i = 0; i < count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].u, buffer));
    putc_unlocked(',', output.stream);
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].v, buffer));
    putc_unlocked(',', output.stream);
    fputs(tf2m_instance_weight_text(instance, edges[i].u, edges[i].v, buffer), output.stream);
    putc_unlocked('\n', output.stream);
  }
  output_close(&output);
  return true;
}
