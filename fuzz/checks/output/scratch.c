// Files that last for one input, kept in memory.
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz/checks/output/stage.h"

ScratchFile scratch_open(const char *extension, const char *text, size_t size) {
  ScratchFile file = {extension ? -1 : memfd_create("scratch", MFD_CLOEXEC), ""};
  (void)snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
  for (int place = 0; place < 2 && file.descriptor < 0 && extension; place++) {
    (void)snprintf(file.path, sizeof file.path, "%s/tf2m-XXXXXX.%s", place ? P_tmpdir : "/dev/shm",
                   extension);
    file.descriptor = mkstemps(file.path, 1 + (int)strlen(extension));
  }
  if (file.descriptor < 0 || write(file.descriptor, text, size) != (ssize_t)size)
    die("cannot make a temporary file");
  return file;
}

Bytes file_text(const char *path) {
  Bytes text;
  FILE *in = unless_null(fopen(path, "rb")), *out = capture_open(&text);
  char block[BUFSIZ];
  for (size_t size = 0; (size = fread(block, 1, sizeof block, in)) > 0;)
    (void)fwrite(block, 1, size, out);
  (void)fclose(in);
  capture_close(out);
  return text;
}

void scratch_close(const ScratchFile *file) {
  close(file->descriptor);
  if (!starts_with(file->path, "/proc/")) unlink(file->path);
}
