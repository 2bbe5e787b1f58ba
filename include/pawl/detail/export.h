/* Marks the symbols that the shared library exports; all others are hidden. */
#pragma once

#ifdef __GNUC__
#define PAWL_EXPORT __attribute__((visibility("default")))
#else
#define PAWL_EXPORT
#endif
