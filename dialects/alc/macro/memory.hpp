// The machine's memory: the image, and above it a stretch of addresses for the text of each string that MACRO lines
// name.
//
// That text is a copy, so no address reaches the engine's own memory. It is brought up to date when it is first
// touched after a SNOBOL line, and what was stored goes back to the string before the next SNOBOL line runs.
#pragma once

#include "dialects/alc/macro/image.hpp"
#include "engine/public/machine.hpp"

namespace snobol::alc::macro {

// Throws the run-time error. The words must outlive the run.
[[noreturn]] void trap(std::string_view words, std::string hint);

class Memory {
 public:
  Memory(engine::Machine& machine, Image image);

  Word& accumulator(Address number) { return image_.words[number % accumulator_count]; }
  Start start_at(Address address) const {
    return address < image_.starts.size() ? image_.starts[address] : Start::nothing;
  }

  // These trap at a bad address.
  Word read(Address address);
  void write(Address address, Word word);
  std::string read_text(Word pointer);  // From the byte after the pointer's, up to a null.

  // Before a SNOBOL line.
  void return_strings();

 private:
  struct String {
    std::string value;        // As the engine last had it.
    std::vector<Word> words;  // Empty until it is first touched.
    bool current = false;     // It has been touched since the last SNOBOL line.
    bool changed = false;
  };

  Address text_address(std::size_t index) const { return first_text_ + static_cast<Address>(index) * text_room_; }
  Word& name_word(std::size_t index) { return image_.words[first_address + index]; }
  std::optional<std::size_t> string_holding(Address address) const;
  Word& locate(Address address, bool storing);
  String& refresh(std::size_t index);
  void lay_out(std::size_t index);
  void take_text(std::size_t index);

  engine::Machine& machine_;
  Image image_;
  std::vector<String> strings_;
  Address first_text_;
  Address text_room_;
};

}  // namespace snobol::alc::macro
