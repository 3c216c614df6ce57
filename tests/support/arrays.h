// The length of an array, for the tests' tables.
#pragma once

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
