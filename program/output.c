// Atomic output: write a temporary file beside the target, sync it, then rename it.
#include "program/output.h"

#include <errno.h>
#include <limits.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "program/signals.h"

enum { MAX_LINKS = 40, BUFFER_SIZE = 1 << 16 };

static _Noreturn void cannot_write(const char *name) {
  if (errno == EPIPE) end_on_closed_pipe();
  die("cannot write %s: %s", name, strerror(errno != 0 ? errno : EIO));
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

// The length of the path up to and with its last slash.
static int directory_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash == NULL ? 0 : (int)(slash + 1 - path);
}

// Such a path stands for a file that the caller has opened, perhaps to append to it.
static bool names_descriptor(const char *path) {
  return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

// Follows symbolic links, to a file that need not exist, so that the links survive the rename.
static char *follow_links(const char *path) {
  char *current = format_text("%s", path);
  for (int i = 0; i < MAX_LINKS && !names_descriptor(current); i++) {
    char link[PATH_MAX];
    const ssize_t length = readlink(current, link, sizeof link);
    if (length <= 0) break;
    const int kept = link[0] == '/' ? 0 : directory_length(current);
    char *next = format_text("%.*s%.*s", kept, current, (int)length, link);
    free(current);
    current = next;
  }
  return current;
}

// The regular file, old or new, that the path leads to. NULL if it leads to a stream.
static char *find_target(const char *path) {
  struct stat status;
  const bool exists = stat(path, &status) == 0;
  if (!exists && (errno != ENOENT || *path == '\0')) cannot_write(path);
  if (exists && S_ISDIR(status.st_mode)) die("cannot write %s: %s", path, strerror(EISDIR));
  if (exists && access(path, W_OK) != 0) cannot_write(path);
  if (exists && !S_ISREG(status.st_mode)) return NULL;
  char *target = follow_links(path);
  if (!exists || !names_descriptor(target)) return target;
  free(target);
  return NULL;
}

// An old file's owner and permissions carry over. A new one gets those of the umask.
static int copy_permissions(const char *target, int descriptor) {
  struct stat old;
  if (stat(target, &old) != 0) {
    const mode_t mask = umask(0);
    umask(mask);
    return fchmod(descriptor, 0666 & ~mask);
  }
  if (fchown(descriptor, old.st_uid, old.st_gid) != 0 &&
      fchown(descriptor, (uid_t)-1, old.st_gid) != 0)
    old.st_mode &= ~(mode_t)S_IRWXG; // they were meant for another group
  return fchmod(descriptor, old.st_mode & 0777);
}

static int create_temporary(Output *output) {
  output->temporary =
      format_text("%.*s.tf2m-XXXXXX", directory_length(output->target), output->target);
  const int descriptor = mkstemp(output->temporary);
  if (descriptor < 0) cannot_write(output->name);
  set_unfinished_file(output->temporary);
  copy_permissions(output->target, descriptor); // some file systems have none
  return descriptor;
}

static void release_paths(Output *output) {
  set_unfinished_file(NULL);
  free(output->temporary);
  free(output->target);
}

bool is_standard_output(const char *path) {
  if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) return true;
  struct stat named, standard;
  return stat(path, &named) == 0 && !S_ISCHR(named.st_mode) &&
         fstat(STDOUT_FILENO, &standard) == 0 && is_same_file(&named, &standard);
}

// The target's directory as an absolute path without links, and then its name.
static char *full_path(const char *path) {
  char *target = follow_links(path);
  const int length = directory_length(target);
  char *directory = format_text("%.*s.", length, target), *resolved = realpath(directory, NULL);
  char *full = format_text("%s/%s", resolved != NULL ? resolved : directory, target + length);
  free(resolved);
  free(directory);
  free(target);
  return full;
}

bool would_replace(const char *path, const char *other) {
  if (strcmp(path, "-") == 0 || strcmp(other, "-") == 0) return false;
  struct stat a, b;
  if (stat(path, &a) == 0)
    return S_ISREG(a.st_mode) && stat(other, &b) == 0 && is_same_file(&a, &b);
  char *first = full_path(path), *second = full_path(other);
  const bool is_same = strcmp(first, second) == 0;
  free(first);
  free(second);
  return is_same;
}

bool has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot != NULL && strcasecmp(dot + 1, extension) == 0;
}

// A file that may be written may still be safe from a rename: another user's in a sticky directory,
// one that only takes appending, or a mount point. Two calls tell, and neither changes the file.
// rmdir() asks for the right to remove it before it finds that it is no directory, and link()
// cannot cross a mount.
static void check_replaceable(const Output *trial) {
  if (rmdir(trial->target) != 0 && errno == EPERM)
    die("cannot replace %s: %s", trial->name, strerror(errno));
  if (link(trial->target, trial->temporary) == 0)
    remove_unfinished_file();
  else if (errno == EXDEV)
    die("cannot replace %s: it is a mount point; mount its directory", trial->name);
}

void output_check(const char *path) {
  if (is_standard_output(path)) return;
  Output trial = {.name = path, .target = find_target(path)};
  if (trial.target == NULL) return;
  close(create_temporary(&trial));
  if (unlink(trial.temporary) != 0) cannot_write(path);
  check_replaceable(&trial);
  release_paths(&trial);
}

Output output_open(const char *path) {
  static char buffer[BUFFER_SIZE];
  if (is_standard_output(path)) return (Output){.stream = stdout, .name = "standard output"};
  Output output = {.name = path, .target = find_target(path)};
  output.stream = output.target ? fdopen(create_temporary(&output), "w") : fopen(path, "a");
  if (output.stream == NULL) cannot_write(path);
  setvbuf(output.stream, buffer, _IOFBF, sizeof buffer);
  return output;
}

void output_check_stream(const Output *output) {
  if (ferror(output->stream)) cannot_write(output->name);
}

void output_close(Output *output) {
  fflush(output->stream);
  output_check_stream(output);
  if (output->stream == stdout) return;
  // Else a crash could leave the new name on a file whose bytes never reached the disk.
  if (output->target != NULL && fsync(fileno(output->stream)) != 0 && errno != EINVAL)
    cannot_write(output->name);
  if (fclose(output->stream) != 0) cannot_write(output->name);
  if (output->target != NULL && rename(output->temporary, output->target) != 0)
    cannot_write(output->name);
  release_paths(output);
}

void output_close_after(Output *output, tf2m_status status) {
  output_check_stream(output); // first, since this message names the file
  require(status);
  output_close(output);
}
