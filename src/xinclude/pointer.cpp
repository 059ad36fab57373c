#include "xinclude/pointer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/wording.hpp"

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

Result<std::vector<const xmlNode*>> select_nodes(xmlDoc& document, std::string_view pointer,
                                                 Span where, ExpansionMeter& meter) {
  constexpr unsigned long kMostOperations = 20'000'000;
  const auto parts = parts_of(trim(pointer));
  if (!parts)
    throw Abort({Rule::BadInclude, where, fmt::format("{} is not an XPointer", quote(pointer))});
  const std::unique_ptr<xmlXPathContext, decltype(&xmlXPathFreeContext)> context(
      libxml().xmlXPathNewContext(&document), libxml().xmlXPathFreeContext);
  if (!context) throw std::bad_alloc();
  context->error = [](void*, auto) {};
  context->opLimit = kMostOperations;
  for (const auto& [scheme, data] : *parts) {
    if (const std::size_t equals = data.find('='); scheme == "xmlns" && equals != npos) {
      libxml().xmlXPathRegisterNs(context.get(),
                                  xml_text(std::string(trim(data.substr(0, equals))).c_str()),
                                  xml_text(std::string(trim(data.substr(equals + 1))).c_str()));
    }
    const std::string path = scheme == "element"                          ? path_of_element(data)
                             : scheme == "xpointer" || scheme == "xpath1" ? data
                                                                          : "";
    if (path.empty()) continue;
    context->node = reinterpret_cast<xmlNode*>(&document);
    const std::unique_ptr<xmlXPathObject, decltype(&xmlXPathFreeObject)> found(
        libxml().xmlXPathEval(xml_text(path.c_str()), context.get()), libxml().xmlXPathFreeObject);
    if (context->opCount >= kMostOperations)
      throw Abort({Rule::LimitExceeded, where, "this pointer takes too long to evaluate"});
    meter.charge(std::exchange(context->opCount, 0) / 8, 2, where);
    if (found && found->type == XPATH_NODESET && found->nodesetval != nullptr &&
        found->nodesetval->nodeNr > 0)
      return std::vector<const xmlNode*>(found->nodesetval->nodeTab,
                                         found->nodesetval->nodeTab + found->nodesetval->nodeNr);
  }
  Diagnostic error(Rule::BadInclude, where,
                   fmt::format("the pointer {} selects nothing", quote(pointer)));
  if (Naming::xml().is_name(pointer))
    error.note("an ID counts only if it is an xml:id, or the included file's own DTD declares it");
  return failure(std::move(error));
}

}  // namespace dtdcheck::core
