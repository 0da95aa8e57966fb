#include "engine/machine/call_chain.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/public/messages.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t most_inner_links = 7;
constexpr std::size_t most_outer_links = 2;

// Calls of one function from one place, each within the next.
struct CallLink {
  const Symbol* function = nullptr;
  Location caller = {};
  std::size_t count = 1;

  bool repeats(const CallLink& other) const {
    return function == other.function && caller.files == other.caller.files &&
           caller.position.file == other.caller.position.file && caller.position.line == other.caller.position.line &&
           caller.position.column == other.caller.position.column;
  }
};

struct CallChain {
  std::vector<CallLink> links;
  std::size_t left_out = 0;  // Calls between the inner links and the outer ones.

  void add(const CallLink& link) {
    if (!links.empty() && links.back().repeats(link)) {
      ++links.back().count;
      return;
    }
    links.push_back(link);
    if (links.size() <= most_inner_links + most_outer_links) return;
    left_out += links[most_inner_links].count;
    links.erase(links.begin() + most_inner_links);
  }
};

// A call in an unevaluated expression has no place of its own, and takes that of the statement which evaluates it.
CallChain gather_calls(const State& state, std::size_t depth) {
  CallChain chain;
  const Symbol* called = nullptr;
  for (const Frame* frame = state.frames.end(); frame > state.frames.begin() + depth;) {
    --frame;
    if (frame->is_function()) {
      if (called != nullptr) chain.add({called});
      called = static_cast<const Function*>(frame->owner)->name;
    }
    // A trace function's frame has the instruction that comes next, whose column depends on how the code was optimised.
    const bool is_trace = frame->is_function() && frame->kind != Frame::Kind::call;
    const Location caller = is_trace ? location_of(frame->instruction->statement) : location_of(frame->instruction);
    if (called != nullptr && caller.files != nullptr) chain.add({std::exchange(called, nullptr), caller});
  }
  if (called != nullptr) chain.add({called});
  return chain;
}

std::string call_note(const State& state, const Location& place, std::string message) {
  const bool is_coloured = state.coloured && state.diagnostics == state.channels.errors();
  const std::string text = render({Severity::note, place.position, std::move(message)},
                                  place.files != nullptr ? *place.files : SourceFiles(), Colour{is_coloured});
  return text.substr(0, text.find('\n') + 1);
}

}  // namespace

std::string describe_call_chain(const State& state, std::size_t depth) {
  const CallChain chain = gather_calls(state, depth);
  const bool is_swapped = state.policies.names.swaps_case && !state.fold_case;
  std::string text;
  for (std::size_t index = 0; index < chain.links.size(); ++index) {
    const auto& [function, caller, count] = chain.links[index];
    if (index == most_inner_links && chain.left_out != 0) {
      text +=
          call_note(state, {}, snobol::format("and in {} more call{}", chain.left_out, chain.left_out == 1 ? "" : "s"));
    }
    text += call_note(state, caller,
                      snobol::format("in {}{}{}", is_swapped ? swapped_case(function->name) : function->name,
                                     caller.files != nullptr ? ", called from here" : "",
                                     count == 1 ? "" : snobol::format(" {} times", count)));
  }
  return text;
}

}  // namespace snobol::engine
