#pragma once

#include <cstdio>

/// The few things that standard C++ cannot do. No other file calls the operating system.
namespace dimerlab::platform {

bool isTerminal(std::FILE* file);

/// Waits until flushed data is on the disk. False, with errno set, if it cannot be put there.
bool syncToDisk(std::FILE* file);

/// Whether there is a desktop to open a window on.
bool hasDisplay();

/// Lets the calling thread run only when nothing more urgent wants the core.
void lowerThreadPriority();

/// Sets an environment variable, unless it is set already. Call it before any thread starts.
void setDefaultVariable(const char* name, const char* value);

/// A function from a shared library, which then stays loaded. Throws std::runtime_error.
void* loadFunction(const char* library, const char* name);

} // namespace dimerlab::platform
