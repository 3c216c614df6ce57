// Whether a sparse matrix has a symmetric pattern, in one pass and with no transposed copy. Reading
// the rows in order meets each later row's entries below the diagonal in their own order.
#include <stddef.h>
#include <stdint.h>

enum { PREFETCHED_ENTRIES = 16 };

// The matrix is in SciPy's canonical CSR form, and `next` is a copy of `starts`. For each entry on
// or above the diagonal this writes its row and column to `ends`, its place to `upper`, and that of
// its mirror image to `lower`. It returns their number, or SIZE_MAX if an entry has no image or
// there is no room.
__attribute__((visibility("default"))) size_t
tf2m_python_mirror(size_t size, size_t room, const uint64_t *starts, const uint32_t *columns,
                   uint64_t *next, uint32_t *ends, uint64_t *upper, uint64_t *lower);

size_t tf2m_python_mirror(size_t size, size_t room, const uint64_t *starts, const uint32_t *columns,
                          uint64_t *next, uint32_t *ends, uint64_t *upper, uint64_t *lower) {
  size_t count = 0;
  for (uint32_t row = 0; row < size; row++)
    for (uint64_t place = next[row]; place < starts[row + 1]; place++, count++) {
      if (place + PREFETCHED_ENTRIES < starts[size] && columns[place + PREFETCHED_ENTRIES] < size)
        __builtin_prefetch(&columns[next[columns[place + PREFETCHED_ENTRIES]]]);
      const uint32_t column = columns[place];
      if (column < row || column >= size || count == room) return SIZE_MAX;
      const uint64_t image = column == row ? place : next[column]++;
      if (image >= starts[column + 1] || columns[image] != row) return SIZE_MAX;
      ends[2 * count] = row;
      ends[2 * count + 1] = column;
      upper[count] = place;
      lower[count] = image;
    }
  return count;
}
