#include "engine/io/memory_stream.hpp"
#include "engine/io/paths.hpp"
#include "engine/public/channel.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::engine {
namespace {

void try_each(const std::vector<std::shared_ptr<Channel>>& channels, void (Channel::*action)()) {
  std::optional<Error> worst;
  for (const std::shared_ptr<Channel>& channel : channels) {
    try {
      ((*channel).*action)();
    } catch (Error& error) {
      if (!worst || worst->fault == Fault::output_closed) worst = std::move(error);
    }
  }
  if (worst) throw Exception(*worst);
}

}  // namespace

// The console comes first in the list, so that it is written before a command's pipe is closed and the command prints.
Files::Files(Host& host, std::size_t longest_line, StringPolicy strings)
    : host_(host), longest_line_(longest_line), strings_(strings) {
  output_ = adopt(host.open_standard(Standard::output), "standard output");
  errors_ = adopt(host.open_standard(Standard::error), "standard error");
  input_ = adopt(host.open_standard(Standard::input), "standard input");
  errors_->set_unbuffered();
}

// A program may read a file that it is still writing, so what is waiting is written first.
std::shared_ptr<Channel> Files::open(const std::string& path, OpenMode mode) {
  const std::optional<int> descriptor = descriptor_named(path);
  if (descriptor == static_cast<int>(Standard::input) && !mode.write) return input_;
  if (descriptor == static_cast<int>(Standard::output) && mode.write) return output_;
  if (descriptor == static_cast<int>(Standard::error) && mode.write) return errors_;
  for (const std::shared_ptr<Channel>& channel : opened_) {
    if (channel->name() == path) channel->flush();
  }
  std::unique_ptr<Stream> stream = host_.open(path, mode);
  if (!stream && host_.take_interrupt()) throw Exception{Fault::interrupted};
  return adopt(std::move(stream), path);
}

std::shared_ptr<Channel> Files::adopt(std::unique_ptr<Stream> stream, std::string name) {
  if (!stream) return nullptr;
  std::erase_if(opened_, [](const std::shared_ptr<Channel>& channel) { return !channel->is_open(); });
  return opened_.emplace_back(std::make_shared<Channel>(*this, std::move(stream), std::move(name)));
}

std::shared_ptr<Channel> Files::open_text(std::string text, std::string name) {
  return adopt(std::make_unique<MemoryStream>(std::make_shared<std::string>(std::move(text)), false), std::move(name));
}

std::size_t Files::bytes() const {
  std::size_t total = 0;
  for (const std::shared_ptr<Channel>& channel : opened_) total += channel->bytes();
  return total;
}

void Files::flush_all() { try_each(opened_, &Channel::flush); }
void Files::close_all() { try_each(opened_, &Channel::close); }

}  // namespace snobol::engine
