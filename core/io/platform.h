#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>

/// The few things that standard C++ cannot do. No other file calls the operating system.
namespace dimerlab::platform {

/// Call it first in main. It sets a Windows console to UTF-8, and lets an unpacked archive do
/// without the system's settings for fonts.
void prepareProcess();

bool isTerminal(std::FILE* file);

enum class Writing : std::uint8_t { InPlace, NewFile, Append };

/// For bytes, whatever letters the name has. Null, with errno set, if it cannot be opened.
std::FILE* openToWrite(const std::filesystem::path& file, Writing how);

/// Waits until flushed data is on the disk. False, with errno set, if it cannot be put there.
bool syncToDisk(std::FILE* file);

/// So that a rename in it lasts. Not every file system can, and that is no failure.
void syncFolder(const std::filesystem::path& folder);

bool mayWrite(const std::filesystem::path& file);

/// Standard output or error if the path leads to one, as /dev/stdout does, and otherwise null.
std::FILE* standardStreamAt(const std::filesystem::path& path);

/// Makes the file and locks it until the handle goes, which also removes it. Null if another
/// handle has it. Where files cannot be locked, every call succeeds.
std::shared_ptr<void> tryLock(const std::filesystem::path& file);

/// For Ctrl-C, a request to end, a closed terminal and a closed pipe. What nohup has switched off
/// stays off. A call that is waiting, as for a FIFO's reader, then fails.
void handleStopSignals(void (*handler)(int));

/// Whether there is a desktop to open a window on.
bool hasDisplay();

/// Puts off the blanking of the screen, on Windows and macOS. Elsewhere that is up to the desktop.
void resetIdleTime();

/// Lets the calling thread give way to others, but keep a share of a busy machine.
void lowerThreadPriority();

/// Sets an environment variable, unless it is set already. Call it before any thread starts.
void setDefaultVariable(const char* name, const char* value);

/// A function from a shared library, which then stays loaded. Throws std::runtime_error.
void* loadFunction(const char* library, const char* name);

} // namespace dimerlab::platform
