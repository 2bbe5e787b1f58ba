// Refuses a standard older than C++20. Compilers carry on after #error, and would bury it under
// pages of others, but they all stop at a file that they cannot find.
#pragma once

#if __cplusplus <= 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG > 201703L)
#include <pawl needs C++20: compile with -std=c++20 or later>
#endif
