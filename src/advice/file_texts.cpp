#include "advice/file_texts.hpp"

#include "text/encoding.hpp"

namespace dtdcheck::core {

const FileTexts::File* FileTexts::find(const Source& file) {
  constexpr std::size_t kLargest = 2'000'000;
  if (!file.is_file() || file.provenance == Provenance::Installed || file.trail) return nullptr;
  const std::string& path = path_of(file);
  const auto [entry, is_new] = known_.try_emplace(path);
  if (is_new) {
    try {
      const Input input = path == input_.path ? input_ : input_for(files_, path);
      std::string bytes = input.read(kLargest);
      if (bytes.size() == kLargest) return nullptr;
      const Encoding encoding = known_encoding(bytes, file.encoding);
      Source source = Source::file(file.provenance, path, file.encoding, decode(bytes, encoding));
      entry->second = {std::move(bytes), std::move(source), path == input_.path,
                       input.is_plain_file()};
    } catch (const ReadError&) {
      return nullptr;
    }
  }
  return entry->second ? &*entry->second : nullptr;
}

}  // namespace dtdcheck::core
