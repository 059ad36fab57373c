#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "base/platform/subprocess.hpp"

extern char** environ;

namespace dtdcheck::core::platform {
namespace {

std::optional<pid_t> spawn(std::vector<std::string> words, int output) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  ::posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error =
      ::posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? std::optional(child) : std::nullopt;
}

}  // namespace

std::optional<ProgramOutput> output_of(const std::vector<std::string>& words, std::size_t most) {
  constexpr int kEndedBySignal = 128;
  std::array<int, 2> ends{};
  if (::pipe(ends.data()) != 0) return std::nullopt;
  const File from(File::Handle{ends[0]});
  ::fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  const std::optional<pid_t> child = spawn(words, ends[1]);
  ::close(ends[1]);
  if (!child) return std::nullopt;
  ProgramOutput output = read_output(from, most);
  if (output.is_cut) ::kill(*child, SIGKILL);
  int status = -1;
  while (::waitpid(*child, &status, 0) < 0 && errno == EINTR) {
  }
  output.status = WIFEXITED(status) ? WEXITSTATUS(status) : kEndedBySignal + WTERMSIG(status);
  return output;
}

}  // namespace dtdcheck::core::platform
