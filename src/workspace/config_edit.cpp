// toml++ cannot write a file back with its comments, so it only says where the values are, and text
// is inserted there.
#include "workspace/config_edit.hpp"

#include <fmt/format.h>

#include "base/text/encoding.hpp"
#include "base/text/wording.hpp"
#include "workspace/config_text.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kConfigHeading =
    "# Settings for dtdcheck. `dtdcheck init` adds to them, and keeps what you write.\n";

std::vector<std::string> toml_strings(const std::vector<std::string>& texts) {
  std::vector<std::string> strings;
  for (const std::string& text : texts) {
    std::string& string = strings.emplace_back("\"");
    for (const char c : text) string.append(c == '"' || c == '\\' ? 1 : 0, '\\').push_back(c);
    string += '"';
  }
  return strings;
}

std::string one_to_a_line(const std::vector<std::string>& items, std::string_view indent = "  ") {
  std::string lines;
  for (const std::string& item : items) lines += fmt::format("{}{},\n", indent, item);
  return lines;
}

std::string toml_array(const std::vector<std::string>& items) {
  constexpr std::size_t kLongestInLine = 80;
  const std::string line = join(items, ", ");
  return fmt::format("[{}]", line.size() <= kLongestInLine ? line : '\n' + one_to_a_line(items));
}

class ConfigEditor {
 public:
  explicit ConfigEditor(const Source& file)
      : file_(file), text_(with_line_feeds(file.text)), all_(toml::parse(text_)) {}

  std::vector<Edit> edits_for(const ConfigAdditions& additions) && {
    add_to_list("catalogs", additions.catalogs);
    add_to_list("exclude", additions.excluded);
    if (additions.xinclude) new_keys_ += "xinclude = true\n";
    add_to_table(TablePurpose::TakeIn, additions.other_documents);
    add_to_table(TablePurpose::IgnoreNoDtd, additions.without_dtd);
    if (!inline_tables_.empty()) append(*all_.get("documents"), inline_tables_);
    const std::size_t keys_end = end_of_keys();
    const bool needs_line_end = !text_.empty() && !text_.ends_with('\n');
    if (needs_line_end && !(new_tables_.empty() && (new_keys_.empty() || keys_end < text_.size())))
      insert(text_.size(), "\n");
    insert(keys_end,
           new_keys_ + (keys_end == 0 && !text_.empty() && !new_keys_.empty() ? "\n" : ""));
    insert(text_.size(), new_tables_);
    std::ranges::stable_sort(edits_, {}, [](const Edit& edit) { return edit.place.begin; });
    return std::move(edits_);
  }

 private:
  void add_to_list(const char* key, const std::vector<std::string>& texts) {
    if (texts.empty()) return;
    if (const toml::node* list = all_.get(key)) return append(*list, toml_strings(texts));
    new_keys_ += fmt::format("{} = {}\n", key, toml_array(toml_strings(texts)));
  }

  void add_to_table(TablePurpose purpose, const std::vector<std::string>& patterns) {
    if (patterns.empty()) return;
    const toml::array* tables = all_["documents"].as_array();
    // The last table that matches a file counts, so none that is passed may say otherwise.
    for (std::size_t i = tables != nullptr ? tables->size() : 0; i-- > 0;) {
      const toml::table& table = *(*tables)[i].as_table();
      if (purpose_of(table) == purpose) return append(*table.get("files"), toml_strings(patterns));
      if (purpose == TablePurpose::IgnoreNoDtd) break;
    }
    const bool takes_in = purpose == TablePurpose::TakeIn;
    const std::string files = "files = " + toml_array(toml_strings(patterns));
    constexpr std::string_view kIgnore = R"(ignore = ["no-dtd"])";
    if (tables != nullptr && tables->front().as_table()->is_inline()) {
      inline_tables_.push_back(takes_in ? fmt::format("{{ {} }}", files)
                                        : fmt::format("{{ {}, {} }}", files, kIgnore));
    } else if (takes_in) {
      new_tables_ += fmt::format("\n# These are documents too.\n[[documents]]\n{}\n", files);
    } else {
      new_tables_ += fmt::format(
          "\n# These have no DTD, so only their syntax is checked.\n[[documents]]\n{}\n{}\n", files,
          kIgnore);
    }
  }

  void append(const toml::node& array, const std::vector<std::string>& items) {
    const auto [last, close] = end_of_array(offset_of(array.source().begin));
    const bool is_empty = text_[last] == '[';
    const bool has_comma = text_[last] == ',';
    const std::size_t line = start_of_line(close);
    if (!is_empty && !has_comma) insert(last + 1, ",");
    if (line > last) {
      const std::size_t above = start_of_line(last);
      const std::string indent = text_.substr(above, skip_space(text_, above) - above);
      return insert(line, one_to_a_line(items, indent.empty() ? "  " : indent));
    }
    const std::string added = toml_array(items);
    insert(last + 1, (is_empty || added[1] == '\n' ? "" : " ") + added.substr(1, added.size() - 2));
  }

  /// Its closing bracket, after the last character before that which is no space or comment.
  [[nodiscard]] std::pair<std::size_t, std::size_t> end_of_array(std::size_t open) const {
    std::size_t last = open;
    for (std::size_t at = open + 1, depth = 1; at < text_.size(); ++at) {
      const char c = text_[at];
      if (c == '[') ++depth;
      if (c == ']' && --depth == 0) return {last, at};
      if (c == '#') at = text_.find('\n', at);
      if (is_quote(c)) at = end_of_toml_string(text_, at);
      if (c != '#' && !is_space(c)) last = at;
    }
    throw std::runtime_error("cannot find the end of a list in " + file_.path);
  }

  /// Before the first table, its comments and the empty lines above them.
  [[nodiscard]] std::size_t end_of_keys() const {
    const toml::table* first = all_["documents"][0].as_table();
    if (first == nullptr || first->is_inline()) return text_.size();
    std::size_t at = start_of_line(offset_of(first->source().begin));
    const auto line_above = [&] {
      return trim(std::string_view(text_).substr(0, at).substr(start_of_line(at - 1)));
    };
    std::size_t last_value = 0;  // Its lines may look like comments.
    for (const auto& [key, value] : all_) {
      if (value.is_array() && key != "documents")
        last_value = std::max(last_value, end_of_array(offset_of(value.source().begin)).second);
    }
    const auto is_free = [&] { return at > 0 && start_of_line(at - 1) >= last_value; };
    while (is_free() && line_above().starts_with('#')) at = start_of_line(at - 1);
    while (is_free() && line_above().empty()) at = start_of_line(at - 1);
    return at;
  }

  [[nodiscard]] std::size_t start_of_line(std::size_t at) const {
    return at == 0 ? 0 : text_.rfind('\n', at - 1) + 1;
  }

  [[nodiscard]] std::size_t offset_of(toml::source_position position) const {
    std::size_t at = 0;
    for (toml::source_index line = 1; line < position.line; ++line) at = text_.find('\n', at) + 1;
    for (toml::source_index column = 1; column < position.column; ++column)
      at += decode_utf8(std::string_view(text_).substr(at)).length;
    return at;
  }

  void insert(std::size_t at, std::string_view text) {
    const bool has_returns = text_.find("\r\n") != npos;
    std::string lines;
    for (const char c : text) lines.append(c == '\n' && has_returns ? 1 : 0, '\r').push_back(c);
    if (!lines.empty()) edits_.push_back({file_.whole().part(at, 0), std::move(lines)});
  }

  const Source& file_;
  std::string text_;
  toml::table all_;
  std::string new_keys_;
  std::string new_tables_;
  std::vector<std::string> inline_tables_;
  std::vector<Edit> edits_;
};

}  // namespace

void add_to_config(Draft& draft, const std::string& path, const ConfigAdditions& additions) {
  try {
    if (!draft.exists(path)) draft.write(path, std::string(kConfigHeading));
    const auto read = [&] {
      std::string bytes = read_all(*draft.open(path));
      const Encoding encoding = detect_encoding(bytes, {});
      return Source::file(Provenance::Local, path, encoding.name,
                          decode(std::move(bytes), encoding));
    };
    const Source file = read();
    const std::vector<Edit> edits = ConfigEditor(file).edits_for(additions);
    if (!edits.empty() && !draft.apply(path, edits))
      throw ReadError("its encoding lacks a character");
    std::ignore = toml::parse(with_line_feeds(read().text));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format("cannot add to {}: {}", path, error.what()));
  }
}

}  // namespace dtdcheck::core
