#include "dialects/alc/library/snoops.hpp"

#include <utility>

#include "common/text/characters.hpp"
#include "dialects/alc/sequence_number.hpp"

namespace snobol::alc {
namespace {

bool ends_in_vertical_motion(std::string_view text) { return !text.empty() && is_vertical_motion(text.back()); }

bool names_teletype(std::string_view name) { return equal_ignoring_case(name, "TTY:"); }

}  // namespace

Snoops::Snoops(engine::Machine& machine) : PlainRuntime(machine, '"'), teletype_(machine.files().input()) {}

void Snoops::complain(std::string_view complaint, std::string hint) {
  machine().warn(snobol::format("SNOOPS: {}", complaint), std::move(hint));
}

void Snoops::type(std::string_view text, bool end_line) {
  engine::Channel& teletype = *machine().files().output();
  if (!end_line || ends_in_vertical_motion(text)) return teletype.write(text);
  engine::write_folded(teletype, text, static_cast<std::size_t>(machine().policies().input_output.output_record));
}

engine::Value Snoops::accept() {
  const std::optional<std::string_view> line = teletype_.next();
  if (!line) throw engine::Stop{};
  const InputOutputPolicy& records = machine().policies().input_output;
  return engine::make_record(machine(), *line, static_cast<std::size_t>(records.input_record), records.pads_input);
}

std::shared_ptr<engine::Channel> Snoops::open(const std::string& path, engine::OpenMode mode) {
  const engine::FileKind kind = machine().host().kind_of(path);
  std::shared_ptr<engine::Channel> channel;
  if (kind == engine::FileKind::missing && !mode.truncate) {
    complain(snobol::format("FILE {} NOT FOUND", path));
  } else if (kind == engine::FileKind::folder) {
    complain(snobol::format("FILE {} NOT ACCESSIBLE", path), "it is a folder");
  } else if (channel = machine().files().open(path, mode); !channel) {
    complain(snobol::format("FILE {} NOT ACCESSIBLE", path), machine().host().last_failure());
  }
  return channel;
}

// The file that is open stays so until another is.
bool Snoops::open_input(std::string_view name) {
  if (names_teletype(name)) {
    close_input();
    reads_teletype_ = true;
    return true;
  }
  if (output_) output_->flush();  // It may be the same file.
  std::string path = engine::path_of_file(machine(), name);
  std::shared_ptr<engine::Channel> channel = open(path, engine::OpenMode::reading());
  if (!channel) return false;
  close_input();
  input_.emplace(std::move(channel));
  input_path_ = std::move(path);
  return true;
}

engine::Value Snoops::read() {
  if (!input_ && !reads_teletype_) {
    complain("NO INPUT FILE OPEN", ".OPIN opens one");
    return engine::Value::failure();
  }
  LineReader& reader = reads_teletype_ ? teletype_ : *input_;
  const std::optional<std::string_view> line = keeps_input_numbers_ ? reader.next() : reader.next_without_number();
  return line ? machine().make_string(*line) : engine::Value::failure();
}

void Snoops::close_input() {
  if (input_) input_->close();
  input_.reset();
  reads_teletype_ = false;
}

void Snoops::rename_input(std::string_view name) {
  if (!input_) return complain("NO INPUT FILE OPEN", ".RIN renames the file that .OPIN opened");
  close_input();
  // If that file has been replaced by the one now being written, there is nothing left of it to delete.
  if (!name.empty() || !output_ || output_path_ != input_path_) rename(input_path_, name);
}

bool Snoops::open_output(std::string_view name, bool append) {
  std::string path;
  std::shared_ptr<engine::Channel> channel = machine().files().output();
  if (!names_teletype(name)) {
    if (output_) output_->flush();  // It may be the same file.
    path = engine::path_of_file(machine(), name);
    // The monitor let a program go on reading the old file while it wrote a new one of the same name.
    if (input_ && input_path_ == path) input_->detach(machine().files());
    channel = open(path, append ? engine::OpenMode::appending() : engine::OpenMode::writing());
    if (!channel) return false;
  }
  close_output();
  output_ = std::move(channel);
  output_path_ = std::move(path);
  at_start_of_line_ = true;
  return true;
}

void Snoops::write(std::string_view text, bool end_line) {
  if (!output_) {
    throw engine::Exception{Fault::write_failed, ".OPOUT or .APOUT opens one", {.text = "NO OUTPUT FILE OPEN"}};
  }
  // In a text file a sequence number is only its characters, so all that .SNOUT can do is check them.
  if (expects_output_numbers_ && at_start_of_line_ && end_line && sequence_number_size(text) == 0) {
    complain("BAD SEQUENCE NUMBER", "after .SNOUT, a line starts with five digits and a tab");
    expects_output_numbers_ = false;
  }
  const bool ended = ends_in_vertical_motion(text);
  end_line && !ended ? output_->write_line(text) : output_->write(text);
  at_start_of_line_ = end_line || ended || (text.empty() ? at_start_of_line_ : text.back() == '\n');
}

void Snoops::close_output() {
  if (output_) std::exchange(output_, nullptr)->close();
}

void Snoops::rename_output(std::string_view name) {
  if (!output_) return complain("NO OUTPUT FILE OPEN", ".ROUT renames the file that .OPOUT or .APOUT opened");
  close_output();
  if (output_path_.empty()) return complain("CANNOT RENAME TTY:");
  rename(output_path_, name);
}

// The null name deletes the file. A file that has the new name is replaced, as it is by .OPOUT.
void Snoops::rename(const std::string& path, std::string_view name) {
  engine::Host& host = machine().host();
  if (name.empty()) {
    if (!host.remove(path)) complain(snobol::format("CANNOT DELETE {}", path), host.last_failure());
    return;
  }
  const std::string target = engine::path_of_file(machine(), name);
  if (target != path && !host.rename(path, target)) {
    complain(snobol::format("CANNOT RENAME {} TO {}", path, target), host.last_failure());
  }
}

}  // namespace snobol::alc
