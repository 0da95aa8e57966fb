// Input and output through variables: using one reads from its Source, and assigning to one writes to its Sink.
#pragma once

#include <memory>

#include "engine/public/channel.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

class Machine;

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  // The next record, or failure.
  virtual Value read(Machine& machine) = 0;

  // Whether a name that was computed reads too. If not, it gives the value that was read last.
  virtual bool reads_indirectly() const { return true; }
};

class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  virtual void write(Machine& machine, Value value) = 0;
};

// A line as a record of `length` characters, 0 being no limit. The first cut that loses text in a run is warned of.
Value make_record(Machine& machine, std::string_view line, std::size_t length, bool pad);

// Writes the text as lines of at most `length` characters, 0 being no limit. Null text is one empty line.
void write_folded(Channel& channel, std::string_view text, std::size_t length);

// Plain records on a channel.
std::shared_ptr<Source> make_line_source(std::shared_ptr<Channel> channel, std::size_t length = 0, bool pad = false);
std::shared_ptr<Sink> make_line_sink(std::shared_ptr<Channel> channel, std::size_t length = 0);

}  // namespace snobol::engine
