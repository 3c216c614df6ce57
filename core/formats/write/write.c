// Picks the writer.
#include <string.h>

#include "core/formats/write/writer.h"

static const struct {
  const char *name;
  Status (*write)(const Writer *writer);
} FORMATS[] = {[OUTPUT_TF2M] = {"tf2m", write_tf2m},
               [OUTPUT_CSV] = {"csv", write_csv},
               [OUTPUT_MTX] = {"mtx", write_matrix_market},
               [OUTPUT_DOT] = {"dot", write_dot},
               [OUTPUT_LP] = {"lp", write_lp}};

Status output_format_from_name(const char *name, OutputFormat *format, Error *error) {
  const char *dot = strrchr(name, '.');
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
    if (!text_is(text_of(dot ? dot + 1 : name), FORMATS[i].name)) continue;
    *format = (OutputFormat)i;
    return TF2M_OK;
  }
  return fail(error, TF2M_BAD_ARGUMENT,
              "cannot tell a format from '%.512s': use .tf2m, .csv, .mtx, .dot or .lp", name);
}

Status write_instance(FILE *file, const Instance *instance, OutputFormat format, const Notes *notes,
                      Error *error) {
  const Writer writer = {file, instance, notes, error};
  const Status status = FORMATS[format].write(&writer);
  if (status == TF2M_NO_MEMORY) return fail(error, status, "out of memory while writing");
  if (status != TF2M_OK || (fflush(file) == 0 && !ferror(file))) return status;
  return fail_with_errno(error, "cannot write");
}
