// The entry points that libFuzzer, AFL++'s driver and the replay program all call.
#include "fuzz/engines/entry.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

static const Target *target;
static Tally *tally;

// Inputs are tiny, so a small quarantine holds all that one frees. The usual large one keeps the
// process touching fresh pages, which halves its speed. Where memory was allocated is left for
// replays to tell.
const char *__asan_default_options(void);
__attribute__((visibility("default"))) const char *__asan_default_options(void) {
  return "abort_on_error=1:quarantine_size_mb=4:malloc_context_size=0:"
         "allocator_release_to_os_interval_ms=-1";
}

static Tally *map_tally(const char *path) {
  const int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0644);
  void *mapped = file < 0 || posix_fallocate(file, 0, sizeof(Tally)) != 0
                     ? MAP_FAILED
                     : mmap(NULL, sizeof(Tally), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (file >= 0) close(file);
  if (mapped != MAP_FAILED) return mapped;
  (void)fprintf(stderr, "cannot keep a tally in %s\n", path);
  exit(2);
}

// NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer sets the signature
int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc;
  target = target_from_environment((*argv)[0]);
  const char *path = getenv(TALLY_VARIABLE);
  if (path && *path) tally = map_tally(path);
  return 0;
}

void report_findings(const Findings *findings) {
  if (tally) tally_add(tally, findings);
  if (!findings->failed) return;
  failure_print(stderr, &findings->failure);
  abort(); // AFL++ notices nothing but signals
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const Findings findings = target_run(target, bytes, size);
  report_findings(&findings);
  return 0;
}

const Target *running_target(void) { return target; }
