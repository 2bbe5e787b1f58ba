/* Marks the symbols that the shared library exports; all others are hidden. */
#pragma once

/* Only functions are exported, and Windows links those without dllimport. So a program compiles
   the same for the static library as for the DLL. */
#if defined(PAWL_BUILDING_DLL)
#define PAWL_EXPORT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define PAWL_EXPORT __attribute__((visibility("default")))
#else
#define PAWL_EXPORT
#endif
