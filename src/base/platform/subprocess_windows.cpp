#include "base/platform/path.hpp"
#include "base/platform/process.hpp"
#include "base/platform/subprocess.hpp"
#include "base/platform/win32.hpp"

namespace dtdcheck::core::platform {
namespace {

/// Windows itself would look in the working folder first, where a repository could put a program.
std::optional<std::string> find_program(const std::string& name) {
  std::string folders = environment("PATH").value_or("") + ';';
  std::erase(folders, '"');
  for (std::size_t at = 0, end = 0; (end = folders.find(';', at)) != std::string::npos;
       at = end + 1) {
    std::string path = join_path(own_spelling(folders.substr(at, end - at)), name + ".exe");
    if (is_rooted(path) && type_at(path) == FileType::Regular) return path;
  }
  return std::nullopt;
}

/// As the C library will take it apart again.
std::string quoted_word(const std::string& word) {
  std::string text = "\"";
  std::size_t backslashes = 0;
  for (const char c : word) {
    if (c == '"') text.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    text += c;
  }
  return text.append(backslashes, '\\') + '"';
}

File owning(HANDLE handle) { return File(File::Handle{reinterpret_cast<std::intptr_t>(handle)}); }

}  // namespace

std::optional<ProgramOutput> output_of(const std::vector<std::string>& words, std::size_t most) {
  const std::optional<std::string> program = find_program(words.front());
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  HANDLE reading = nullptr;
  HANDLE writing = nullptr;
  if (!program || CreatePipe(&reading, &writing, &inherited, 0) == FALSE) return std::nullopt;
  const File from = owning(reading);
  SetHandleInformation(reading, HANDLE_FLAG_INHERIT, 0);
  const File nothing = owning(CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, kShareAll,
                                          &inherited, OPEN_EXISTING, 0, nullptr));
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdOutput = writing;
  start.hStdInput = start.hStdError = handle_of(nothing);
  std::wstring line;
  for (const std::string& word : words) line += wide_of(quoted_word(word) + ' ');
  PROCESS_INFORMATION started{};
  const BOOL has_started = CreateProcessW(wide_of(*program).c_str(), line.data(), nullptr, nullptr,
                                          TRUE, 0, nullptr, nullptr, &start, &started);
  CloseHandle(writing);
  if (has_started == FALSE) return std::nullopt;
  CloseHandle(started.hThread);
  const File child = owning(started.hProcess);
  ProgramOutput output = read_output(from, most);
  if (output.is_cut) TerminateProcess(started.hProcess, 1);
  WaitForSingleObject(started.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(started.hProcess, &status);
  output.status = static_cast<int>(status);
  return output;
}

}  // namespace dtdcheck::core::platform
