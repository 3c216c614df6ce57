// Writing an instance. Each writer flushes the file, reports a failed write as TF2M_IO_ERROR with
// errno kept, and says in a note what its format cannot hold.
#pragma once

#include "core/formats/text/lines.h"
#include "core/model/instance.h"

typedef enum { OUTPUT_TF2M, OUTPUT_CSV, OUTPUT_MTX, OUTPUT_DOT, OUTPUT_LP } OutputFormat;

// From "csv", or a path that ends in ".csv", in any letter case. Others are an error.
Status output_format_from_name(const char *name, OutputFormat *format, Error *error);

// `notes` may be NULL.
Status write_instance(FILE *file, const Instance *instance, OutputFormat format, const Notes *notes,
                      Error *error);

// A label as one CSV field that a spreadsheet keeps as text and that the reader gives back.
void csv_write_label(FILE *file, const char *label);

// A label as a quoted DOT string that Graphviz shows as it is.
void dot_write_label(FILE *file, const char *label);
