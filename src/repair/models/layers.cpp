#include "repair/models/layers.hpp"

#include <algorithm>

#include "repair/models/model_text.hpp"

namespace dtdcheck::core {
namespace {

const Source* file_of(Span span) { return trace(span).written.source; }

/// The innermost.
const Entity* find_override(std::span<const Inclusion* const> chain,
                            std::span<const Layer* const> layers) {
  for (auto use = chain.rbegin(); use != chain.rend(); ++use) {
    for (const Layer* layer : layers) {
      const auto entity = std::ranges::find(layer->overrides, (*use)->replacement, &Entity::text);
      if (entity != layer->overrides.end()) return *entity;
    }
  }
  return nullptr;
}

}  // namespace

Layers::Layers(const Dtd& dtd) : authorship_(dtd) {
  std::set<const Entity*> overrides;
  for (const LostEntity& repeat : dtd.overridden_entities) {
    if (repeat.is_parameter && !repeat.binding->external &&
        file_of(repeat.binding->span) != file_of(repeat.lost.span))
      overrides.insert(repeat.binding);
  }
  std::map<const Source*, std::size_t> numbers;
  for (const Entity& entity : dtd.parameter_entities.all) {
    if (!overrides.contains(&entity)) continue;
    const auto [number, is_new] = numbers.try_emplace(file_of(entity.span), layers_.size());
    if (is_new) layers_.push_back({number->first, {}});
    layers_[number->second].overrides.push_back(&entity);
  }
}

std::vector<const Layer*> Layers::over(const std::set<const Source*>& files) const {
  const auto includes = [&](const Source* outer, const Source* file) {
    // A prolog includes all.
    return outer->path.empty() ||
           std::ranges::count(authorship_.way_to(file->whole()), outer, &Span::source) > 0;
  };
  std::vector<const Layer*> found;
  for (const Layer& layer : layers_) {
    if (std::ranges::any_of(files, [&](const Source* file) { return !includes(file, layer.file); }))
      found.push_back(&layer);
  }
  return found;
}

std::vector<std::span<const Layer* const>> layer_prefixes(const std::vector<const Layer*>& layers) {
  constexpr std::size_t kMostSteps = 8;  // Each costs two readings of the DTD.
  std::vector<std::span<const Layer* const>> result;
  for (std::size_t count = 1; count <= layers.size(); ++count) {
    if (count < kMostSteps || count == layers.size()) result.emplace_back(layers.data(), count);
  }
  return result;
}

DeclarationSet declarations_of(std::span<const Layer* const> layers) {
  DeclarationSet declarations;
  for (const Layer* layer : layers) {
    for (const Entity* entity : layer->overrides)
      declarations.emplace(layer->file->path, entity->name());
  }
  return declarations;
}

const Entity* override_behind(const Element& element, std::span<const Layer* const> layers) {
  const Glushkov& model = element.model->glushkov();
  const Conflict& conflict = *element.model->conflict();
  std::vector<const Particle*> names{model[conflict.first].particle,
                                     model[conflict.second].particle};
  for_each_name(element.model->tree(), [&](const Particle& name) { names.push_back(&name); });
  for (const Particle* name : names) {
    if (const Entity* entity = find_override(trace(span_of(*name, element)).chain, layers))
      return entity;
  }
  return nullptr;
}

const Entity* override_within(const Element& element, std::span<const std::string> references,
                              std::span<const Layer* const> layers) {
  const Entity* found = nullptr;
  for_each_name(element.model->tree(), [&](const Particle& name) {
    const std::vector<const Inclusion*> chain = trace(span_of(name, element)).chain;
    const auto outer = std::ranges::find_if(chain, [&](const Inclusion* use) {
      return std::ranges::count(references, reference_text(*use)) > 0;
    });
    if (found == nullptr) found = find_override({outer, chain.end()}, layers);
  });
  return found;
}

}  // namespace dtdcheck::core
