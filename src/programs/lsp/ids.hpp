// The IDs of a whole book, each with what it is the ID of.
#pragma once

#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {

/// The files that are not open are read once, until something is saved.
void for_each_id(const Question& question,
                 const std::function<void(const std::string& path, const IdTarget&)>& visit);

}  // namespace dtdcheck::core::lsp
