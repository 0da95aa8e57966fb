#include "dialects/alc/macro/memory.hpp"

namespace snobol::alc::macro {
namespace {

// Unused addresses lie after the image and at the top of memory, and a string's text grows by at most this at a time.
// So a wild address is nearly always a bad one.
constexpr Address margin = 01000;

[[noreturn]] void bad_address(Address address, std::string_view reason) {
  trap("ILLEGAL MEMORY REFERENCE", snobol::format("address {:o} {}", address, reason));
}

}  // namespace

void trap(std::string_view words, std::string hint) {
  throw engine::Exception{Fault::illegal_argument, std::move(hint), {.text = words}};
}

Memory::Memory(engine::Machine& machine, Image image)
    : machine_(machine),
      image_(std::move(image)),
      strings_(image_.strings.size()),
      first_text_(static_cast<Address>(image_.words.size()) + margin),
      text_room_((address_space - margin - first_text_) / std::max<Address>(1, static_cast<Address>(strings_.size()))) {
}

std::optional<std::size_t> Memory::string_holding(Address address) const {
  if (address < first_text_ || address >= text_address(strings_.size())) return std::nullopt;
  return (address - first_text_) / text_room_;
}

Word Memory::read(Address address) { return locate(address, false); }

void Memory::write(Address address, Word word) {
  if (start_at(address) == Start::snobol_line) bad_address(address, "is a SNOBOL line, which can't be stored into");
  locate(address, true) = word;
}

Word& Memory::locate(Address address, bool storing) {
  if (address < image_.words.size()) {
    if (address - first_address < strings_.size()) refresh(address - first_address).changed |= storing;
    return image_.words[address];
  }
  const std::optional<std::size_t> index = string_holding(address);
  if (!index) bad_address(address, "is outside the program and its strings");
  String& string = refresh(*index);
  const std::size_t offset = address - text_address(*index);
  if (offset >= string.words.size() + margin) bad_address(address, "is outside the program and its strings");
  if (offset >= string.words.size()) string.words.resize(offset + 1);
  string.changed |= storing;
  return string.words[offset];
}

// A string that SNOBOL hasn't changed keeps its place and its pointer.
Memory::String& Memory::refresh(std::size_t index) {
  String& string = strings_[index];
  if (string.current) return string;
  const std::string_view value = machine_.text(machine_.get(image_.strings[index]));
  if (string.words.empty() || value != string.value) {
    string.value = value;
    lay_out(index);
  }
  string.current = true;
  return string;
}

void Memory::lay_out(std::size_t index) {
  String& string = strings_[index];
  string.words = pack(string.value + '\0');
  name_word(index) = text_pointer(text_address(index));
  if (string.words.size() <= text_room_) return;
  trap("STRING TOO LONG FOR MEMORY", snobol::format("{} has {} characters, and its share of the addresses holds {}",
                                                    image_.strings[index], string.value.size(), text_room_ * 5));
}

std::string Memory::read_text(Word pointer) {
  for (std::string text;;) {
    pointer = next_byte(pointer);
    const Word code = read(right(pointer)) >> position_of(pointer) & character_mask;
    if (code == 0) return text;
    text += static_cast<char>(code);
  }
}

// A name's word may be a plain address, or zero for no text.
void Memory::take_text(std::size_t index) {
  const Word word = name_word(index);
  const bool is_pointer = size_of(word) == character_bits && position_of(word) <= word_bits;
  std::string text = word == 0 ? "" : read_text(is_pointer ? word : text_pointer(right(word)));
  machine_.set(image_.strings[index], machine_.make_string(text));
  strings_[index].value = std::move(text);
}

// A name that points into the program follows what is stored there. One that points into another string gets a copy.
void Memory::return_strings() {
  for (std::size_t index = 0; index < strings_.size(); ++index) {
    const auto points_away = [&] { return string_holding(right(name_word(index))) != index; };
    if (strings_[index].words.empty()) continue;
    if (points_away()) refresh(index);
    if (strings_[index].changed || points_away()) take_text(index);
  }
  for (std::size_t index = 0; index < strings_.size(); ++index) {
    const bool is_cleared = name_word(index) == 0 && !strings_[index].words.empty();
    if (is_cleared || string_holding(right(name_word(index))).value_or(index) != index) lay_out(index);
    strings_[index].current = strings_[index].changed = false;
  }
}

}  // namespace snobol::alc::macro
