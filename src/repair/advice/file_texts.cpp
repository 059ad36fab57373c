#include "repair/advice/file_texts.hpp"

#include <algorithm>

namespace dtdcheck::core {

bool holds_declarations(const Source& file, const Dtd& dtd) {
  return file.path.empty() ||
         (!file.open &&
          std::ranges::any_of(dtd.sources, [&](const Source& own) { return &own == &file; }));
}

std::string_view FileTexts::text_of(Span part) {
  const Source& file = *part.source;
  if (!file.open)
    return std::string_view(file.text).substr(std::min(part.begin, file.size()), part.length);
  if (open_ != &file || part.begin < window_->offset()) {
    std::unique_ptr<Stream> stream = file.open();
    stream->skip(part.begin);
    window_.emplace(std::move(stream), Window::kDefaultStep, part.begin);
    open_ = &file;
  }
  while (window_->end() < part.end() && window_->advance(std::min(part.begin, window_->end()))) {
  }
  return window_->from(std::min(part.begin, window_->end())).substr(0, part.length);
}

bool FileTexts::is_plain(const Source& file) {
  const std::string& path = path_of(file);
  const auto [entry, is_new] = plain_.try_emplace(path, false);
  try {
    if (is_new)
      entry->second = (path == input_.path ? input_ : input_for(files_, path)).is_plain_file();
  } catch (const ReadError&) {
    return false;
  }
  return entry->second;
}

}  // namespace dtdcheck::core
