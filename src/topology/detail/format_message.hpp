#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

#include "edgecase/topology/handles.hpp"

namespace edgecase::detail {

/// A number or a handle in a message. It is formatted out of line, so a refusal costs its edit little code.
class MessageArgument {
 public:
  MessageArgument(std::size_t number) : number_(number) {}
  template <char Letter>
  MessageArgument(Handle<Letter> handle) : number_(handle.index()), letter_(Letter) {}

  std::string text() const;

 private:
  std::size_t number_;
  char letter_ = 0;
};

/// `pattern` with each % replaced by the next argument.
[[gnu::cold]] std::string format_message(std::string_view pattern,
                                         std::initializer_list<MessageArgument> arguments = {});

}  // namespace edgecase::detail
