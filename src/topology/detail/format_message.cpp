#include "edgecase/topology/detail/format_message.hpp"

namespace edgecase::detail {

std::string MessageArgument::text() const {
  if (letter_ == 0) return std::to_string(number_);
  std::string text = to_string(Vertex(static_cast<Index>(number_)));
  text.front() = letter_;
  return text;
}

std::string format_message(std::string_view pattern, std::initializer_list<MessageArgument> arguments) {
  std::string text;
  const MessageArgument* argument = arguments.begin();
  for (const char c : pattern) {
    if (c == '%' && argument != arguments.end()) {
      text += (argument++)->text();
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace edgecase::detail
