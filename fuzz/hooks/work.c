// The linker gathers the compiler's counters in one section, and sends calls that fill memory here.
#include "fuzz/hooks/hooks.h"

#include <string.h>

enum { BYTES_A_UNIT = 64 };

extern const uint64_t __start___llvm_prf_cnts[] __attribute__((weak));
extern const uint64_t __stop___llvm_prf_cnts[] __attribute__((weak));

// AddressSanitizer turns each memset(), memcpy() and memmove() into one of these.
void *__real___asan_memset(void *to, int byte, size_t size) __attribute__((weak));
void *__real___asan_memcpy(void *to, const void *from, size_t size) __attribute__((weak));
void *__real___asan_memmove(void *to, const void *from, size_t size) __attribute__((weak));
void *__wrap___asan_memset(void *to, int byte, size_t size);
void *__wrap___asan_memcpy(void *to, const void *from, size_t size);
void *__wrap___asan_memmove(void *to, const void *from, size_t size);

static _Thread_local uint64_t filled_bytes __attribute__((tls_model("initial-exec")));

// The sanitizer calls these before it is ready to check anything.
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

UNCHECKED void *__wrap___asan_memset(void *to, int byte, size_t size) {
  filled_bytes += size;
  return __real___asan_memset(to, byte, size);
}

UNCHECKED void *__wrap___asan_memcpy(void *to, const void *from, size_t size) {
  filled_bytes += size;
  return __real___asan_memcpy(to, from, size);
}

UNCHECKED void *__wrap___asan_memmove(void *to, const void *from, size_t size) {
  filled_bytes += size;
  return __real___asan_memmove(to, from, size);
}

// fuzz/fuzz.mk renames the library's calls of these, whose loops the compiler cannot count.
size_t metered_strcspn(const char *text, const char *stops);
const void *metered_memchr(const void *bytes, int byte, size_t size);
const void *metered_memmem(const void *bytes, size_t size, const void *part, size_t part_size);

static size_t scanned(size_t count) {
  filled_bytes += count;
  return count;
}

static const void *scanned_up_to(const void *found, const void *bytes, size_t size) {
  (void)scanned(found ? (size_t)((const char *)found - (const char *)bytes) : size);
  return found;
}

size_t metered_strcspn(const char *text, const char *stops) {
  return scanned(strcspn(text, stops));
}

const void *metered_memchr(const void *bytes, int byte, size_t size) {
  return scanned_up_to(memchr(bytes, byte, size), bytes, size);
}

const void *metered_memmem(const void *bytes, size_t size, const void *part, size_t part_size) {
  return scanned_up_to(memmem(bytes, size, part, part_size), bytes, size);
}

void work_add_filled_bytes(size_t count) { filled_bytes += count; }

UNCHECKED uint64_t work_so_far(void) {
  const size_t count =
      ((uintptr_t)__stop___llvm_prf_cnts - (uintptr_t)__start___llvm_prf_cnts) / sizeof(uint64_t);
  uint64_t work = count ? filled_bytes / BYTES_A_UNIT : 0;
  for (size_t i = 0; i < count; i++) work += __start___llvm_prf_cnts[i];
  return work;
}
