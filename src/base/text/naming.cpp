#include "base/text/naming.hpp"

#include <algorithm>

namespace dtdcheck::core {

Naming::Naming() {
  allow({'A', 'Z'}, Role::Start);
  allow({'a', 'z'}, Role::Start);
  allow({'0', '9'}, Role::Inside);
}

const Naming& Naming::xml() {
  static const Naming naming = [] {
    Naming result;
    for (const CharRange range : std::initializer_list<CharRange>{{':', ':'},
                                                                  {'_', '_'},
                                                                  {0xC0, 0xD6},
                                                                  {0xD8, 0xF6},
                                                                  {0xF8, 0x2FF},
                                                                  {0x370, 0x37D},
                                                                  {0x37F, 0x1FFF},
                                                                  {0x200C, 0x200D},
                                                                  {0x2070, 0x218F},
                                                                  {0x2C00, 0x2FEF},
                                                                  {0x3001, 0xD7FF},
                                                                  {0xF900, 0xFDCF},
                                                                  {0xFDF0, 0xFFFD},
                                                                  {0x10000, 0xEFFFF}}) {
      result.allow(range, Role::Start);
    }
    for (const CharRange range : std::initializer_list<CharRange>{
             {'-', '.'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}) {
      result.allow(range, Role::Inside);
    }
    return result;
  }();
  return naming;
}

void Naming::allow(CharRange range, Role role) {
  for (; range.first <= range.last && range.first < 0x80; ++range.first) bytes_[range.first] = role;
  if (range.first <= range.last) wide_.push_back({range, role});
}

Naming::Role Naming::role(char32_t code) const {
  if (code < 0x80) return bytes_[code];
  const auto found = std::ranges::find_if(wide_, [code](const WideRange& wide) {
    return wide.range.first <= code && code <= wide.range.last;
  });
  return found == wide_.end() ? Role::None : found->role;
}

std::size_t Naming::wide_token_length(std::string_view text, std::size_t at) const {
  for (;;) {
    const Utf8Char c = decode_utf8(text.substr(at));
    if (c.length == 0 || role(c.code) == Role::None) return at;
    at += c.length;
  }
}

std::string_view Naming::fold(std::string_view name, std::string& scratch) const {
  if (capitals_.empty()) {
    if (scratch.size() < name.size()) scratch.resize(name.size());
    std::ranges::transform(name, scratch.begin(), to_upper);
    return {scratch.data(), name.size()};
  }
  scratch.clear();
  while (!name.empty()) {
    const Utf8Char c = decode_utf8(name);
    const auto capital = capitals_.find(c.code);
    if (capital != capitals_.end()) {
      append_utf8(scratch, capital->second);
      name.remove_prefix(c.length);
    } else {
      scratch += to_upper(name.front());
      name.remove_prefix(1);
    }
  }
  return scratch;
}

std::size_t Naming::further_separator_length(std::string_view text) const {
  for (const std::string& separator : separators_) {
    if (text.starts_with(separator)) return separator.size();
  }
  return 0;
}

std::size_t Naming::skip_further_separators(std::string_view text, std::size_t at) const {
  while (at < text.size()) {
    const std::size_t length = further_separator_length(text.substr(at));
    if (length == 0) break;
    at = skip_space(text, at + length);
  }
  return at;
}

std::string Naming::in_small_letters(std::string_view name) const {
  if (!folds_names) return std::string(name);
  if (capitals_.empty()) return lower(name);
  std::string scratch;
  std::string small;
  for (std::string_view rest = fold(name, scratch); !rest.empty();) {
    const Utf8Char c = decode_utf8(rest);
    const std::size_t length = std::max<std::size_t>(c.length, 1);
    const auto pair =
        std::ranges::find_if(capitals_, [&](const auto& known) { return known.second == c.code; });
    pair == capitals_.end() ? void(small += lower(rest.substr(0, length)))
                            : append_utf8(small, pair->first);
    rest.remove_prefix(length);
  }
  return small;
}

std::string Naming::in_case_of(std::string_view example, std::string_view name) const {
  if (!folds_names) return std::string(name);
  const bool has_small = upper(example) != example;
  const bool has_capital = lower(example) != example;
  if (has_small == has_capital) return std::string(name);
  return has_small ? lower(name) : upper(name);
}

}  // namespace dtdcheck::core
