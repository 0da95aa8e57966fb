#include "tools/shell/input/line_editor.hpp"

#if __has_include(<histedit.h>)

#include <dlfcn.h>
#include <histedit.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <utility>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/shell/input/completion.hpp"
#include "tools/shell/input/keyboard.hpp"

// NOLINTBEGIN(cppcoreguidelines-pro-type-vararg): libedit's whole interface is variadic.
namespace snobol::shell {
namespace {

constexpr int history_size = 1000;
constexpr std::size_t most_choices_shown = 60;

// The library stays loaded once it is.
void* load_libedit() {
  for (const char* name : {"libedit.so.2", "libedit.so.0", "libedit.so", "libedit.3.dylib"}) {
    if (void* library = dlopen(name, RTLD_NOW | RTLD_LOCAL)) return library;
  }
  return nullptr;
}

struct Libedit {
  void* library = load_libedit();
  bool is_whole = library != nullptr;

  template <typename Function>
  Function* find(const char* name) {
    void* address = library == nullptr ? nullptr : dlsym(library, name);
    is_whole = is_whole && address != nullptr;
    return std::bit_cast<Function*>(address);
  }

#define SNOBOL_FROM_LIBEDIT(name) decltype(&::name) name = find<decltype(::name)>(#name)
  SNOBOL_FROM_LIBEDIT(el_init);
  SNOBOL_FROM_LIBEDIT(el_end);
  SNOBOL_FROM_LIBEDIT(el_set);
  SNOBOL_FROM_LIBEDIT(el_get);
  SNOBOL_FROM_LIBEDIT(el_gets);
  SNOBOL_FROM_LIBEDIT(el_push);
  SNOBOL_FROM_LIBEDIT(el_line);
  SNOBOL_FROM_LIBEDIT(el_insertstr);
  SNOBOL_FROM_LIBEDIT(el_source);
  SNOBOL_FROM_LIBEDIT(history_init);
  SNOBOL_FROM_LIBEDIT(history_end);
  SNOBOL_FROM_LIBEDIT(history);
#undef SNOBOL_FROM_LIBEDIT
};

const Libedit& libedit() {
  static const Libedit functions;
  return functions;
}

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }  // NOLINT(cppcoreguidelines-owning-memory)
};
using OwnedFile = std::unique_ptr<std::FILE, CloseFile>;

// Empty for none.
std::string history_path(engine::Host& host) {
  if (std::optional<std::string> path = host.environment("SNOBOL_HISTORY")) return *path;
  const std::optional<std::string> home = host.environment("HOME");
  return home ? *home + "/.snobol_history" : "";
}

// In a locale of single bytes, libedit would drop the arrows of the old dialects.
void use_wide_locale() {
  std::setlocale(LC_CTYPE, "");                              // NOLINT(concurrency-mt-unsafe)
  if (MB_CUR_MAX == 1) std::setlocale(LC_CTYPE, "C.UTF-8");  // NOLINT(concurrency-mt-unsafe)
}

class LineEditor final : public LineInput {
 public:
  LineEditor(engine::Machine& machine, std::shared_ptr<engine::Channel> lines, OwnedFile terminal, std::FILE* keys,
             std::FILE* screen)
      : machine_(machine),
        terminal_(std::move(terminal)),
        keyboard_(machine.host(), std::move(lines), fileno(keys)),
        screen_(screen),
        history_path_(history_path(machine.host())),
        editor_(libedit().el_init("snobol", keys, screen, stderr)),
        history_(libedit().history_init()) {
    if (!is_ready()) return;
    remember(H_SETSIZE, history_size);
    remember(H_SETUNIQUE, 1);
    if (!history_path_.empty()) remember(H_LOAD, history_path_.c_str());
    const auto set = libedit().el_set;
    set(editor_, EL_CLIENTDATA, this);
    set(editor_, EL_EDITOR, "emacs");
    set(editor_, EL_SIGNAL, 1);
    set(editor_, EL_GETCFN, &next_key);
    set(editor_, EL_PROMPT, &prompt_of);
    set(editor_, EL_HIST, libedit().history, history_);
    set(editor_, EL_ADDFN, "snobol-complete", "Complete a name", &on_tab);
    set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    libedit().el_source(editor_, nullptr);
    set(editor_, EL_BIND, "^I", "snobol-complete", nullptr);
  }

  ~LineEditor() override {
    if (editor_ != nullptr) libedit().el_end(editor_);
    if (history_ != nullptr) libedit().history_end(history_);
  }

  bool is_ready() const { return editor_ != nullptr && history_ != nullptr; }
  bool is_terminal() const override { return true; }

  // A draft gets into the line through the Tab key's function: pushed as keys, its own tabs would complete names.
  Typed read(std::string_view prompt, std::string_view draft) override {
    prompt_ = prompt;
    draft_ = draft;
    if (!draft_.empty()) libedit().el_push(editor_, "\t");
    int count = 0;
    const char* line = libedit().el_gets(editor_, &count);
    const bool interrupted = keyboard_.take_interrupt();
    if (line == nullptr || count <= 0) {
      std::fputc('\n', screen_);
      std::fflush(screen_);
      return {interrupted ? Typed::Kind::interrupt : Typed::Kind::end};
    }
    std::string text(line);
    if (text.ends_with('\n')) text.pop_back();
    if (!trim(text).empty()) remember(H_ENTER, text.c_str());
    if (!history_path_.empty()) remember(H_SAVE, history_path_.c_str());
    return {Typed::Kind::line, Keyboard::typed(text)};
  }

 private:
  static LineEditor& owner(EditLine* editor) {
    void* data = nullptr;
    libedit().el_get(editor, EL_CLIENTDATA, &data);
    return *static_cast<LineEditor*>(data);
  }

  static const char* prompt_of(EditLine* editor) { return owner(editor).prompt_.c_str(); }
  static unsigned char on_tab(EditLine* editor, int /*key*/) { return owner(editor).tab(); }

  static int next_key(EditLine* editor, wchar_t* key) {
    const std::optional<char32_t> character = owner(editor).keyboard_.next();
    *key = static_cast<wchar_t>(character.value_or(0));
    return character ? 1 : 0;
  }

  template <typename Argument>
  void remember(int operation, Argument argument) {
    HistEvent event;
    libedit().history(history_, &event, operation, argument);
  }

  unsigned char tab() {
    const LineInfo& line = *libedit().el_line(editor_);
    const Completion completion = !draft_.empty()          ? Completion{std::exchange(draft_, {})}
                                  : keyboard_.is_pasting() ? Completion{"\t"}
                                                           : complete(machine_, {line.buffer, line.cursor});
    if (!completion.insertion.empty()) {
      libedit().el_insertstr(editor_, Keyboard::shown(completion.insertion).c_str());
      return CC_REFRESH;
    }
    if (completion.choices.size() > 1) return show(completion.choices);
    return completion.choices.empty() ? CC_ERROR : CC_NORM;
  }

  unsigned char show(const std::vector<std::string>& choices) {
    std::string list = "\n";
    for (const std::string& choice : std::span(choices).first(std::min(choices.size(), most_choices_shown))) {
      list += choice + "  ";
    }
    list += choices.size() > most_choices_shown ? "...\n" : "\n";
    std::fputs(list.c_str(), screen_);
    return CC_REDISPLAY;
  }

  engine::Machine& machine_;
  OwnedFile terminal_;
  Keyboard keyboard_;
  std::FILE* screen_;
  std::string history_path_;
  std::string prompt_;
  std::string draft_;
  EditLine* editor_;
  History* history_;
};

}  // namespace

std::unique_ptr<LineInput> open_line_editor(engine::Machine& machine, std::shared_ptr<engine::Channel> lines) {
  if (!libedit().is_whole) return nullptr;
  OwnedFile terminal(std::fopen("/dev/tty", "r+e"));
  std::FILE* keys = isatty(STDIN_FILENO) != 0 ? stdin : terminal.get();
  std::FILE* screen = isatty(STDERR_FILENO) != 0 ? stderr : terminal.get();
  if (keys == nullptr || screen == nullptr) return nullptr;
  use_wide_locale();
  auto editor = std::make_unique<LineEditor>(machine, std::move(lines), std::move(terminal), keys, screen);
  return editor->is_ready() ? std::move(editor) : nullptr;
}

}  // namespace snobol::shell
// NOLINTEND(cppcoreguidelines-pro-type-vararg)

#else

std::unique_ptr<snobol::shell::LineInput> snobol::shell::open_line_editor(engine::Machine& /*machine*/,
                                                                          std::shared_ptr<engine::Channel> /*lines*/) {
  return nullptr;
}

#endif
