#include <fmt/format.h>

#include "programs/cli/console.hpp"
#include "programs/cli/fixing.hpp"
#include "repair/apply/draft.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

std::string for_terminal(const std::string& patch) {
  const std::string text = printable_lines(patch);
  std::string painted;
  bool is_in_hunk = false;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    const std::string_view line(text.data() + at, end - at);
    is_in_hunk = is_in_hunk || line.starts_with("@@");
    const std::optional<Ink> ink = !is_in_hunk             ? Ink::Strong
                                   : line.starts_with('@') ? Ink::Margin
                                   : line.starts_with('-') ? Ink::Removed
                                   : line.starts_with('+') ? Ink::Added
                                                           : std::optional<Ink>();
    painted += (ink ? paint(line, *ink, colour_of(Channel::Output)) : std::string(line)) + '\n';
  }
  return painted;
}

}  // namespace

void print_patch(const Draft& draft) {
  const std::string base = folder_for_patch(draft);
  for (const auto& [path, change] : draft.changes()) {
    const std::string patch = patch_for(path, change, base);
    print(has_terminal(Channel::Output) ? for_terminal(patch) : patch);
  }
  if (base != draft.canonical("."))
    tell(printable(
             fmt::format("the patch changes files outside this folder: apply it in {}", base)) +
         '\n');
}

}  // namespace dtdcheck::core
