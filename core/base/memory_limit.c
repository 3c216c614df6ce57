// How much memory there is to be had at most.
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/base/memory.h"

static uint64_t limited_by_file(uint64_t limit, const char *path) {
  char text[32] = "";
  FILE *file = fopen(path, "re");
  if (!file) return limit;
  const uint64_t bytes = fgets(text, sizeof text, file) ? strtoull(text, NULL, 10) : 0;
  (void)fclose(file);
  return bytes > 0 && bytes < limit ? bytes : limit;
}

uint64_t memory_limit(void) {
  const long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
  uint64_t limit = pages > 0 && page_size > 0 ? (uint64_t)pages * (uint64_t)page_size : UINT64_MAX;
  struct rlimit space;
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur < limit) limit = space.rlim_cur;
  limit = limited_by_file(limit, "/sys/fs/cgroup/memory.max");
  return limited_by_file(limit, "/sys/fs/cgroup/memory/memory.limit_in_bytes");
}
