#include "engine/native/tier.hpp"

#include "engine/compiler/compiler.hpp"
#include "engine/native/native.hpp"
#include "engine/native/statement_writer.hpp"
#include "engine/pattern/processor.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine::native {
namespace {

// Compiling this many instructions takes about as long as interpreting three tanks of statements. It is done after one,
// since what has grown hot mostly stays so.
constexpr std::uint64_t instructions_for_tank = 48;
constexpr std::uint64_t least_work = 16;
constexpr std::uint64_t least_work_for_piece = 2;
constexpr std::size_t most_pieces = 16;
// Jumping between pieces for this many tanks wastes about as much time as interpreting one.
constexpr std::uint64_t tanks_in_pieces_for_tank = 256;
constexpr int most_eager_compilations = 300;

struct AssemblyFault : asmjit::ErrorHandler {
  void handleError(asmjit::Error error, [[maybe_unused]] const char* message,
                   asmjit::BaseEmitter* /*origin*/) override {
    SNOBOL_ASSERT(error == asmjit::kErrorOutOfMemory || message == nullptr);
    first = first != asmjit::kErrorOk ? first : error;
  }
  asmjit::Error first = asmjit::kErrorOk;
};

// It changes when compiling again would give other code.
std::uint64_t signature_of(const Region& region) {
  std::uint64_t signature = region.members().size();
  for (const Instruction* member : region.members()) {
    const Instruction& instruction = *member;
    signature = scramble(signature + (instruction.sights >> 1));
    if (!is_match(instruction.opcode)) continue;
    if (instruction.site != nullptr) signature += reinterpret_cast<std::uintptr_t>(instruction.site->steps);
    if (instruction.site == nullptr && instruction.b->type() == Type::pattern)
      signature += static_cast<std::uint64_t>(instruction.b->as_integer());
  }
  return signature;
}

std::uint64_t cost_of(const Region& region, std::uint64_t least) {
  return least + region.members().size() / instructions_for_tank;
}

}  // namespace

bool attach(Machine& machine, Eagerness eagerness) {
  State& state = state_of(machine);
  if (!state.limits.optimize || !has_ssse3()) return false;
  state.native = std::make_unique<Tier>(state, eagerness == Eagerness::at_once);
  return true;
}

Tier::Tier(State& state, bool is_eager)
    : state_(state), next_review_(least_work), eager_compilations_(is_eager ? most_eager_compilations : 0) {}

NativeCode::Exit Tier::run(const Instruction* first) {
  using Entry = std::uintptr_t (*)(State*, const std::byte*);
  for (const std::byte* place = first->entrance;;) {
    state_.must_leave_native = false;
    is_running_ = true;
    const std::uintptr_t exit = reinterpret_cast<Entry>(pieces_.front().start())(&state_, place);
    is_running_ = false;
    if (thrown) [[unlikely]]
      std::rethrow_exception(std::exchange(thrown, nullptr));
    const auto* next = reinterpret_cast<const Instruction*>(exit & ~leaving_bits);  // NOLINT(performance-no-int-to-ptr)
    const auto how = static_cast<Leaving>(exit & leaving_bits);
    if (how <= Leaving::go_interpreting) return {next, Exit::Kind::go};
    if (how == Leaving::attend) {
      state_.fuel = 0;
      if (pieces_.size() > 1 && ++tanks_in_pieces_ % tanks_in_pieces_for_tank == 0) ++work_;
      if (work_ >= next_review_) review();
      return {next, Exit::Kind::attend};
    }
    place = how == Leaving::compile_match ? compile_for_match(next) : nullptr;
    if (place == nullptr) return {next, Exit::Kind::interpret};
  }
}

void Tier::note_work(bool may_compile) {
  ++work_;
  if (may_compile && is_eager() && entrances_.empty()) compile_at_once();
  if (may_compile && work_ >= next_review_) review();
  if (!may_compile && work_ == next_review_) state_.ask_for_attention();
}

// A debugger stops before every statement, so nothing would be gained.
bool Tier::may_compile() const {
  return !is_refused_ && !is_running_ && state_.program != nullptr && !state_.observer &&
         !main_code_of(*state_.program).stale;
}

void Tier::review() {
  next_review_ = 2 * work_;
  if (!may_compile() || !(add_piece() || replace_code())) return;
  work_ = 0;
  next_review_ = least_work_for_piece;
}

bool Tier::is_paid_for(std::uint64_t cost) {
  if (work_ < cost) next_review_ = std::min(next_review_, cost);
  return work_ >= cost;
}

bool Tier::add_piece() {
  if (entrances_.empty() || pieces_.size() >= most_pieces || is_eager()) return false;
  const Region region(*state_.program, Region::Choice::newly_hot);
  if (region.members().empty() || !is_paid_for(cost_of(region, least_work_for_piece))) return false;
  compile(region, nullptr);
  return true;
}

bool Tier::replace_code() {
  if (!is_paid_for(replacement_cost_)) return false;
  const Region region(*state_.program, Region::Choice::hot);
  replacement_cost_ = cost_of(region, least_work) << std::min(replacements_ / 2, 40);
  if (region.members().empty() || !is_paid_for(replacement_cost_)) return false;
  const std::uint64_t signature = signature_of(region);
  if (!entrances_.empty() && pieces_.size() == 1 && signature == signature_) return false;
  release_code();
  compile(region, nullptr);
  signature_ = signature;
  ++replacements_;
  return true;
}

void Tier::compile_at_once() {
  if (state_.program == nullptr || is_running_) return;
  try {
    if (state_.program->codes.back().stale) state_.compiler->compile_again(*state_.program);
  } catch (const Error&) {
    return;  // The interpreter will find that it has no memory too.
  }
  --eager_compilations_;
  if (may_compile()) compile_all(nullptr);
}

// Gives where to go on with the match. Null if compiling for it has just been tried.
const std::byte* Tier::compile_for_match(const Instruction* instruction) {
  if (!is_eager() || !may_compile() || std::exchange(last_focus_, instruction) == instruction) {
    last_focus_ = nullptr;
    return nullptr;
  }
  --eager_compilations_;
  return compile_all(instruction);
}

// In two pieces, so that tests have code that jumps between them.
const std::byte* Tier::compile_all(const Instruction* focus) {
  release_code();
  const std::byte* first = compile(Region(*state_.program, Region::Choice::first_half), focus);
  const std::byte* second =
      is_refused_ ? nullptr : compile(Region(*state_.program, Region::Choice::second_half), focus);
  return first != nullptr ? first : second;
}

// A match that is waiting may have captures that point into the old code's steps.
void Tier::release_code() {
  discard();
  if (state_.suspended.empty()) kept_.clear();
  pieces_.clear();
  bytes_ = stack_bytes;
}

// Gives the focus's code, if the region holds it.
const std::byte* Tier::compile(const Region& region, const Instruction* focus) {
  try {
    return write_code(region, focus);
  } catch (const Error&) {
    is_refused_ = true;
  } catch (const std::bad_alloc&) {
    is_refused_ = true;
  }
  return nullptr;
}

// Code counts against the limit on memory, so it may take only a small part of what is free.
const std::byte* Tier::write_code(const Region& region, const Instruction* focus) {
  constexpr std::size_t share_of_memory = 8;
  if (stack == nullptr && !stack_memory_.allocate_for_stack(stack_bytes)) throw std::bad_alloc();
  stack = stack_memory_.start();
  AssemblyFault fault;
  asmjit::CodeHolder holder;
  holder.init(asmjit::Environment::host());
  holder.setErrorHandler(&fault);
  Writer code(holder, state_, is_eager());
  StatementWriter statements(code, region, focus, kept_);
  statements.write();
  holder.flatten();
  holder.resolveUnresolvedLinks();
  SNOBOL_ASSERT(!holder.hasUnresolvedLinks());
  const std::size_t size = holder.codeSize();
  state_.heap.budget.require(share_of_memory * (bytes_ + size));
  charge_.set(state_.heap.budget, bytes_ += size);
  Pages& piece = pieces_.emplace_back();
  is_refused_ = fault.first != asmjit::kErrorOk || holder.hasUnresolvedLinks() || !piece.allocate_for_code(size) ||
                holder.relocateToBase(reinterpret_cast<std::uintptr_t>(piece.start())) != asmjit::kErrorOk ||
                holder.copyFlattenedData(piece.start(), size) != asmjit::kErrorOk || !piece.seal();
  if (is_refused_) return nullptr;
  entrances_.reserve(entrances_.size() + statements.entrances().size());
  for (const auto& [instruction, label] : statements.entrances()) {
    instruction->entrance = piece.start() + holder.labelOffsetFromBase(label);
    instruction->entry = entry_of(Opcode::enter_native, instruction->starts_statement());
    entrances_.push_back(instruction);
  }
  for (Instruction* instruction : region.members()) instruction->is_hot = true;
  return region.holds(focus) ? piece.start() + holder.labelOffsetFromBase(statements.focus_label()) : nullptr;
}

// The memory stays until the code is replaced, since code that is running must still return through it.
void Tier::discard() {
  if (entrances_.empty()) return;
  for (Instruction* instruction : std::exchange(entrances_, {})) {
    instruction->entrance = nullptr;
    instruction->entry = entry_of(instruction->opcode, instruction->starts_statement());
  }
  for (Frame& frame : state_.frames) frame.way_back = nullptr;
  state_.must_leave_native = true;
  if (is_eager()) state_.ask_for_attention();
}

}  // namespace snobol::engine::native
