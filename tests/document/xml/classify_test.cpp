#include <gmock/gmock.h>

#include "document/xml/classify.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

TEST(Classify, EveryTargetClassifiesEveryByteAsThePlainLoopDoes) {
  std::string bytes;
  for (std::size_t i = 0; i < 1000; ++i) bytes += static_cast<char>(i * 37);
  const std::string_view text(bytes.data(), bytes.size() - kClassifyBlock - 3);
  ByteClasses plain;
  plain.classify(text, classifiers().back());
  for (const Classifier& classifier : classifiers()) {
    ByteClasses classes;
    classes.classify(text, classifier);
    for (std::size_t at = 0; at < text.size() * kByteClasses; ++at) {
      const auto kind = static_cast<ByteClass>(at % kByteClasses);
      ASSERT_EQ(classes[kind].next(at / kByteClasses), plain[kind].next(at / kByteClasses))
          << classifier.name;
    }
  }
}

}  // namespace
}  // namespace dtdcheck::core
