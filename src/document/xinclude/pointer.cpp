#include "document/xinclude/pointer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

struct PointerPart {
  std::string_view scheme;
  std::string data;
};

/// Nothing if it does not follow the XPointer Framework's grammar.
std::optional<std::vector<PointerPart>> parts_of(std::string_view pointer) {
  if (Naming::xml().is_name(pointer))
    return std::vector<PointerPart>{{"element", std::string(pointer)}};
  std::vector<PointerPart> parts;
  for (std::size_t at = 0; (at = skip_space(pointer, at)) < pointer.size();) {
    PointerPart& part = parts.emplace_back(PointerPart{Naming::xml().name_at(pointer, at), {}});
    at += part.scheme.size();
    if (part.scheme.empty() || peek(pointer, at++) != '(') return std::nullopt;
    for (std::size_t open = 1; open > 0; ++at) {
      if (at >= pointer.size()) return std::nullopt;
      const char c = pointer[at];
      open = c == '(' ? open + 1 : c == ')' ? open - 1 : open;
      if (c == '^' && std::string_view("()^").find(peek(pointer, at + 1)) == npos)
        return std::nullopt;
      if (open > 0) part.data += c == '^' ? peek(pointer, ++at) : c;
    }
  }
  return parts.empty() ? std::nullopt : std::optional(parts);
}

/// `intro/2` is `id('intro')/*[2]`. Empty if it is malformed.
std::string path_of_element(std::string_view data) {
  const std::string_view id = Naming::xml().name_at(data, 0);
  std::string path = id.empty() ? "" : fmt::format("id('{}')", id);
  for (data.remove_prefix(id.size()); !data.empty();) {
    const std::size_t digits = read_code_point(data.substr(1), false).length;
    if (data[0] != '/' || digits == 0) return {};
    path += fmt::format("/*[{}]", data.substr(1, digits));
    data.remove_prefix(1 + digits);
  }
  return path;
}

}  // namespace

Result<Nodes> select_nodes(xpath::Evaluator& file, std::size_t size, std::string_view pointer,
                           Span where, ExpansionMeter& meter) {
  const auto parts = parts_of(trim(pointer));
  if (!parts)
    return failure({Rule::BadInclude, where, fmt::format("{} is not an XPointer", quote(pointer))});
  Diagnostic error(Rule::BadInclude, where,
                   fmt::format("the pointer {} selects nothing", quote(pointer)));
  xpath::Prefixes prefixes{{"xml", std::string(kXmlNamespace)}};
  Budget budget = Budget::of_work(20'000'000 + 16 * size);
  Nodes found;
  for (const auto& [scheme, data] : *parts) {
    if (const std::size_t equals = data.find('='); scheme == "xmlns" && equals != npos)
      prefixes[std::string(trim(data.substr(0, equals)))] = trim(data.substr(equals + 1));
    const std::string path = scheme == "element"                          ? path_of_element(data)
                             : scheme == "xpointer" || scheme == "xpath1" ? data
                                                                          : "";
    if (path.empty() || !found.empty()) continue;
    try {
      std::optional<Nodes> selected =
          within_budget([&] { return file.select(path, prefixes, budget); });
      if (!selected)
        throw Abort({Rule::LimitExceeded, where, "this pointer takes too long to evaluate"});
      found = std::move(*selected);
    } catch (const xpath::Error& wrong) {
      error.note(wrong.what());
    }
  }
  meter.charge(budget.spent() / 4, 2, where);
  if (!found.empty()) return found;
  if (Naming::xml().is_name(pointer))
    error.note("an ID counts only if it is an xml:id, or the included file's own DTD declares it");
  return failure(std::move(error));
}

}  // namespace dtdcheck::core
