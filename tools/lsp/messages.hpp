// Between the protocol's JSON and the server's own structures.
#pragma once

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "tools/lsp/features.hpp"

namespace snobol::lsp {

using Json = nlohmann::json;

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_parameters = -32602,
  not_initialized = -32002,
  request_failed = -32803,
};

struct ProtocolError : std::runtime_error {
  ProtocolError(ErrorCode error_code, const std::string& message) : std::runtime_error(message), code(error_code) {}
  ErrorCode code;
};

// Null if the value is no object, or has no such member.
const Json& optional_member(const Json& object, const char* key);

// These throw ProtocolError, naming the member that is missing or has the wrong type.
const std::string& string_member(const Json& object, const char* key);
const Json& array_member(const Json& object, const char* key);
Place place_member(const Json& object, const char* key, const Text& text);

// The library's own way with braces is slow to compile, and guesses whether they mean an array or an object.
Json object_of(std::initializer_list<std::pair<const char*, Json>> members);

Json json_of(const Analysis& analysis, const std::vector<Site>& sites);
Json json_of(const View& view, const std::vector<Problem>& problems);
Json json_of(const View& view, const std::optional<Hover>& hover);
Json json_of(const View& view, const Completion& completion);
Json json_of(const View& view, const std::vector<const Mention*>& outline);
Json json_of(const View& view, const std::vector<Edit>& edits);

}  // namespace snobol::lsp
