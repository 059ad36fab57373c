// The two trees are walked together to find the groups that differ. Each is then written at the
// outermost level at which every reference can stay. If one cannot, and the whole change lies
// inside its entity, the edit moves into that entity.
#include <algorithm>

#include "repair/models/respell.hpp"

namespace dtdcheck::core {
namespace {

using Members = std::vector<Particle>;

class EditPlanner {
 public:
  EditPlanner(const Dtd& dtd, const Element& element) : dtd_(dtd), element_(element) {}

  void descend(const Particle& old_part, const Particle& new_part) {
    if (old_part == new_part) return;
    const bool is_same_group = !old_part.is_name() && old_part.kind == new_part.kind &&
                               old_part.occurrence == new_part.occurrence &&
                               old_part.members.size() == new_part.members.size();
    // A name's own text may be less than an entity's, so names are written with their group.
    if (is_same_group && std::ranges::equal(old_part.members, new_part.members,
                                            [](const Particle& a, const Particle& b) {
                                              return a == b || (!a.is_name() && !b.is_name());
                                            })) {
      for (std::size_t i = 0; i < old_part.members.size(); ++i)
        descend(old_part.members[i], new_part.members[i]);
      return;
    }
    const std::vector<ModelToken> tokens = tokens_as_written(dtd_, element_, old_part);
    Respelling regrouped = respell(tokens, shared_depth(tokens),
                                   tokens_of(regroup(new_part, old_part), dtd_.speller()));
    edits.push_back(regrouped.lost_references.empty()
                        ? std::move(regrouped)
                        : write(tokens, shared_depth(tokens), tokens_of(new_part, dtd_.speller())));
  }

  void write_in_declaration(const Particle& old_model, const Particle& new_model) {
    edits.push_back(respell(tokens_as_written(dtd_, element_, old_model), 0,
                            tokens_of(regroup(new_model, old_model), dtd_.speller())));
  }

  std::vector<Respelling> edits;

 private:
  static Respelling write(ModelTokens tokens, std::size_t depth, const Texts& wanted) {
    Respelling here = respell(tokens, depth, wanted);
    if (here.lost_references.empty()) return here;
    const Texts old_texts = texts_of(tokens);
    const auto head = std::ranges::mismatch(old_texts, wanted).in1 - old_texts.begin();
    const auto tail =
        std::mismatch(old_texts.rbegin(), old_texts.rend(), wanted.rbegin(), wanted.rend()).first -
        old_texts.rbegin();
    for (auto begin = tokens.begin(), end = begin; begin != tokens.end(); begin = end) {
      const Inclusion* use = begin->chain.size() > depth ? begin->chain[depth] : nullptr;
      end = std::find_if(begin + 1, tokens.end(), [&](const ModelToken& token) {
        return token.chain.size() <= depth || token.chain[depth] != use;
      });
      const auto before = begin - tokens.begin();
      const auto after = tokens.end() - end;
      if (use == nullptr || before > head || after > tail || before + after >= std::ssize(wanted))
        continue;
      const Texts inside(wanted.begin() + before, wanted.end() - after);
      if (!is_balanced(inside)) continue;
      Respelling inner = write({begin, end}, depth + 1, inside);
      inner.changed_entities.emplace_back(trim(use->reference.text()));
      return inner;
    }
    return here;
  }

  /// The alternatives that each entity brings to a choice of `part`.
  void find_classes(const Particle& part, std::vector<Members>& classes) const {
    for (const Particle& member : part.members) find_classes(member, classes);
    if (part.kind != Particle::Kind::Choice) return;
    const Chain own = trace(span_of(part, element_).part(0, 1)).chain;
    const Inclusion* previous = nullptr;
    for (const Particle& member : part.members) {
      const Chain chain = trace(span_of(member, element_).part(0, 1)).chain;
      const Inclusion* use = chain.size() > own.size() ? chain[own.size()] : nullptr;
      if (use != nullptr && use != previous) classes.emplace_back();
      if (use != nullptr) classes.back().push_back(member);
      previous = use;
    }
  }

  /// Puts each entity's alternatives side by side again, in its order: `(b | %ab;)` becomes
  /// `(%ab;)`.
  [[nodiscard]] Particle regroup(Particle part, const Particle& old_part) const {
    std::vector<Members> classes;
    find_classes(old_part, classes);
    for (const Members& wanted : classes) gather(part, wanted);
    return part;
  }

  static void gather(Particle& part, const Members& wanted) {
    for (Particle& member : part.members) gather(member, wanted);
    if (part.kind != Particle::Kind::Choice) return;
    const auto is_wanted = [&](const Particle& member) {
      return std::find(wanted.begin(), wanted.end(), member) != wanted.end();
    };
    if (std::ranges::count_if(part.members, is_wanted) != std::ssize(wanted)) return;
    const auto after =
        std::find_if(part.members.rbegin(), part.members.rend(), is_wanted) - part.members.rbegin();
    std::erase_if(part.members, is_wanted);
    part.members.insert(part.members.end() - after, wanted.begin(), wanted.end());
  }

  const Dtd& dtd_;
  const Element& element_;
};

}  // namespace

std::vector<Respelling> plan_edits(const Dtd& dtd, const Element& element, const Particle& rewrite,
                                   Reach reach) {
  EditPlanner planner(dtd, element);
  reach == Reach::IntoEntities ? planner.descend(element.model->tree(), rewrite)
                               : planner.write_in_declaration(element.model->tree(), rewrite);
  return std::move(planner.edits);
}

}  // namespace dtdcheck::core
