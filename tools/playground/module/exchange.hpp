// How the module and the page talk. A message is a list of byte strings, each after its size in four bytes.
//
// An instance of the module is given one request, whose strings are keys and values in turn. It sends back any number
// of replies, each of which starts with its kind. ../engine/requests.ts reads them, field by field.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace snobol::playground {

class Request {
 public:
  explicit Request(std::string_view message);

  std::vector<std::string> all(std::string_view key) const;
  std::string one(std::string_view key) const;  // Empty if the key isn't there.

 private:
  std::vector<std::string_view> strings_;
};

class Reply {
 public:
  explicit Reply(std::string_view kind) { add(kind); }

  Reply& add(std::string_view text);
  Reply& add(std::integral auto number) { return add(std::to_string(number)); }
  std::size_t size() const { return message_.size(); }
  void send() const;

 private:
  std::string message_;
};

}  // namespace snobol::playground
