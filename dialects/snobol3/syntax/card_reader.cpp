#include "dialects/snobol3/syntax/card_reader.hpp"

#include <range/v3/algorithm/find.hpp>

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/syntax/messages.hpp"

namespace snobol::snobol3 {
namespace {

constexpr int most_source_changes = 1000;  // With -REWIND, a few files could otherwise be read without end.

std::string_view first_subfield(std::string_view text) { return text.substr(0, text.find_first_of(" \t")); }

}  // namespace

CardReader::CardReader(const ParseOptions& options, lowering::ProgramBuilder& builder, Listing& listing)
    : options_(options),
      builder_(builder),
      listing_(listing),
      strict_(options.policies.own_value(own_policy::strict_columns) != 0),
      next_lines_{builder.program().files.front()->first_line()} {
  if (builder.program().files.front()->has_interpreter_line()) ++next_lines_.front();
}

std::optional<Card> CardReader::next() {
  while (!sources_.empty() && ending_ == Ending::out_of_cards) {
    const std::uint32_t index = sources_.back();
    const SourceFile& file = *builder_.program().files[index];
    if (next_lines_[index] > file.last_line()) {
      sources_.pop_back();
      continue;
    }
    last_position_ = {index, next_lines_[index]++, 1};
    const Card card = cut(file.line(last_position_.line), last_position_);
    if (!card.text.starts_with('-')) return card;
    builder_.add_comment(card.text);
    const bool valid = obey(card);
    listing_.add_control_card(card.image, valid);
    if (!valid && options_.pedantic) {
      builder_.parsed().diagnostics.push_back(
          {Severity::warning, card.position, "invalid control card, ignored", "", "invalid-control"});
    }
  }
  return std::nullopt;
}

Card CardReader::cut(std::string_view image, Position position) {
  image = trim_right(image);
  const bool numbered = has_card_number(image) || has_short_card_number(image);
  if (options_.pedantic && !numbered && image.size() > statement_columns && !image.starts_with('*')) {
    builder_.parsed().diagnostics.push_back(
        {Severity::warning,
         {position.file, position.line, statement_columns + 1},
         "text past column 72",
         strict_ ? "it is ignored; --set strict-columns=no compiles it"
                 : "it is compiled here, but the 7094 ignored it, as --set strict-columns=yes does",
         "long-line"});
  }
  return {image, strict_ || numbered ? trim_right(image.substr(0, statement_columns)) : image, position};
}

// False if it isn't a valid control card.
bool CardReader::obey(const Card& card) {
  const std::string_view fields = trim_left(card.text.substr(1));
  const std::string word = upper_case(first_subfield(fields));
  const std::string_view rest = trim_left(fields.substr(word.size()));
  const std::string_view operand = first_subfield(rest);
  if (inoperative_.contains(word)) return true;
  if (word == "TITLE") {
    listing_.set_title(rest);
  } else if (word == "EJECT") {
    listing_.eject();
  } else if (word == "SPACE") {
    listing_.add_card("");
  } else if (word == "LIST" || word == "UNLIST") {
    listing_.set_listing(word == "LIST");
  } else if (word == "PCC") {
    listing_.switch_control_cards();
  } else if (word == "SOURCE") {
    change_source(operand, card.position);
  } else if (word == "SYSTEM") {
    ending_ = Ending::system;
  } else if (word == "REWIND" && !operand.empty()) {
    rewind(operand, card.position);
  } else if (word == "NULLOP" && !operand.empty()) {
    inoperative_.insert(upper_case(operand));
  } else {
    return word == "OPEN" && operand.find(',') != std::string_view::npos;
  }
  return true;
}

// Like a tape, a file stays where it was left. With no name, or at a file's end, the source before it goes on.
void CardReader::change_source(std::string_view name, Position position) {
  if (name.empty()) {
    if (sources_.size() > 1) sources_.pop_back();
    return;
  }
  const std::optional<std::uint32_t> index = open(name);
  if (!index) {
    give_up(position, snobol::format("can't read the file {0}; --file {0}=PATH says where it is", name));
  } else if (ranges::find(sources_, *index) != sources_.end() || ++changes_ > most_source_changes) {
    give_up(position, snobol::format("the -SOURCE cards go round in a loop through {}", name));
  } else {
    sources_.push_back(*index);
  }
}

void CardReader::rewind(std::string_view name, Position position) {
  const auto file = files_.find(upper_case(name));
  if (file == files_.end()) return;
  if (ranges::find(sources_, file->second) != sources_.end()) {
    give_up(position, snobol::format("rewinding {} while it is being read makes a loop", name));
  } else {
    next_lines_[file->second] = 1;
  }
}

std::optional<std::uint32_t> CardReader::open(std::string_view name) {
  const std::string logical = upper_case(name);
  if (const auto known = files_.find(logical); known != files_.end()) return known->second;
  if (!options_.read_file) return std::nullopt;

  SourceFiles& files = builder_.program().files;
  const Invocation& invocation = options_.invocation;
  std::vector<std::string> paths = {std::string(name)};
  paths.push_back(files.front()->name().substr(0, files.front()->name().rfind('/') + 1) + paths.front());
  for (const std::string& folder : invocation.include_folders) paths.push_back(snobol::format("{}/{}", folder, name));
  if (const auto bound = invocation.files.find(logical); bound != invocation.files.end()) paths = {bound->second};

  for (const std::string& path : paths) {
    const std::optional<std::string> bytes = options_.read_file(path);
    if (!bytes) continue;
    if (!has_room_for(files, bytes->size())) {
      builder_.report(Severity::error, last_position_, message::input_tape, too_much_source);
      break;
    }
    files.push_back(std::make_shared<SourceFile>(path, *bytes));
    next_lines_.push_back(1);
    return files_[logical] = static_cast<std::uint32_t>(files.size() - 1);
  }
  return std::nullopt;
}

void CardReader::give_up(Position position, std::string_view hint) {
  builder_.report(Severity::error, position, message::input_tape, hint);
  listing_.add_fatal_error(message::input_tape);
  ending_ = Ending::unreadable_source;
}

std::string CardReader::remainder() const {
  std::string lines;
  for (auto index = sources_.rbegin(); index != sources_.rend(); ++index) {
    lines += builder_.program().files[*index]->from_line(next_lines_[*index]);
  }
  const std::size_t last = lines.find_last_not_of(" \t\n");
  lines.resize(last == std::string::npos ? 0 : lines.find('\n', last) + 1);
  return lines;
}

}  // namespace snobol::snobol3
