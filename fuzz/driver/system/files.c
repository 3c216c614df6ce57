// Files and directories.
#include "fuzz/driver/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_descriptor(int descriptor, Bytes *bytes) {
  size_t capacity = 0;
  *bytes = (Bytes){0};
  for (ssize_t count = 1; count != 0; bytes->size += (size_t)count) {
    if (bytes->size == capacity) {
      capacity = 2 * capacity + 1024;
      bytes->data = reallocate(bytes->data, capacity + 1, 1);
    }
    count = read(descriptor, bytes->data + bytes->size, capacity - bytes->size);
    if (count < 0) {
      free(bytes->data);
      *bytes = (Bytes){0};
      return false;
    }
  }
  bytes->data[bytes->size] = '\0';
  return true;
}

bool read_file(const char *path, Bytes *bytes) {
  if (strcmp(path, "-") == 0) return read_descriptor(STDIN_FILENO, bytes);
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool is_read = read_descriptor(descriptor, bytes);
  close(descriptor);
  return is_read;
}

bool write_file(const char *path, Bytes bytes) {
  const char *slash = strrchr(path, '/');
  char *temporary =
      format_text("%.*s.part-%d", slash ? (int)(slash + 1 - path) : 0, path, getpid());
  FILE *file = fopen(temporary, "we");
  bool is_written = file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size;
  if (file && fclose(file) != 0) is_written = false;
  is_written = is_written && rename(temporary, path) == 0;
  const int cause = errno;
  if (!is_written) unlink(temporary);
  free(temporary);
  errno = cause;
  return is_written;
}

char *store_file(const char *directory, const char *extension, Bytes bytes) {
  char *path = format_text("%s/%016" PRIx64 "%s", directory, bytes_hash(bytes), extension);
  struct stat old;
  if (stat(path, &old) == 0 && (size_t)old.st_size == bytes.size) return path; // never replaced
  if (write_file(path, bytes) || (make_directory(directory) && write_file(path, bytes)))
    return path;
  free(path);
  return NULL;
}

bool make_directory(const char *path) {
  char *prefix = format_text("%s", path);
  for (char *slash = prefix; *slash && (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    (void)mkdir(prefix, 0777); // the last one reports what went wrong
    *slash = '/';
  }
  free(prefix);
  return mkdir(path, 0777) == 0 || errno == EEXIST;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
  (void)status, (void)type, (void)walk;
  (void)remove(path);
  return 0;
}

void remove_tree(const char *path) { (void)nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS); }

Listing list_directory(const char *directory) {
  struct dirent **entries;
  const int count = scandir(directory, &entries, NULL, alphasort);
  if (count < 0) return (Listing){0};
  Listing listing = {allocate((size_t)count, sizeof(char *)), 0};
  for (int i = 0; i < count; i++) {
    struct stat status;
    char *path = format_text("%s/%s", directory, entries[i]->d_name);
    if (entries[i]->d_name[0] != '.' && stat(path, &status) == 0 && S_ISREG(status.st_mode))
      listing.paths[listing.count++] = path;
    else
      free(path);
    free(entries[i]);
  }
  free(entries);
  return listing;
}

void listing_free(Listing *listing) {
  for (size_t i = 0; i < listing->count; i++) free(listing->paths[i]);
  free(listing->paths);
  *listing = (Listing){0};
}

char *find_installed(const char *name) {
  static const char *const PLACES[] = {".", "../libexec/tf2m"};
  char *program = realpath("/proc/self/exe", NULL), *found = NULL;
  const char *directory = program ? dirname(program) : NULL;
  for (size_t i = 0; directory && !found && i < COUNT_OF(PLACES); i++) {
    char *path = format_text("%s/%s/%s", directory, PLACES[i], name);
    found = realpath(path, NULL);
    free(path);
  }
  free(program);
  return found;
}
