// The integers in which weights, prices and guarantees are held.
#pragma once

#include <stdint.h>

#ifndef __SIZEOF_INT128__
#error "tf2m needs 128-bit integers: build it with gcc or clang for a 64-bit processor"
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

__extension__ typedef __int128 Wide;
__extension__ typedef unsigned __int128 UnsignedWide;

// A whole number of the instance's unit, from -MAX_WEIGHT to MAX_WEIGHT. Sums of weights are Wide.
typedef int64_t Weight;
#define MAX_WEIGHT INT64_MAX

// A price is a Wide count of millionths of the unit.
#define PRICE_DIGITS 6
#define PRICE_SCALE 1000000

// A fraction from 0 to 1, such as 1 - eps, in parts of 10^18.
typedef uint64_t Ratio;
#define RATIO_DIGITS 18
#define RATIO_ONE UINT64_C(1000000000000000000)
