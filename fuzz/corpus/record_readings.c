// Prints fuzz/checks/files/readings.inc anew.
#include "fuzz/checks/files/readings.h"

int main(void) {
  (void)puts(
      "// Written by `make readings`: a line for each batch, and a mark for each file's reading.");
  for (size_t batch = 0; batch < READING_BATCHES; batch++) {
    (void)putchar('"');
    for (size_t index = 0; index < READINGS_IN_BATCH; index++)
      (void)putchar(reading_mark(batch, index));
    (void)puts("\",");
  }
  return fclose(stdout) != 0;
}
