// Totals an order. SNOBOL reads the lines, and asks C++ for the prices.
#include <cstdio>
#include <map>
#include <snobol/snobol.hpp>

namespace {

constexpr const char* program = R"(
NEXT    LINE = INPUT                                    :F(END)
        LINE SPAN('0123456789') . COUNT ' ' REM . ITEM
        TOTAL = TOTAL + COUNT * PRICE(ITEM)             :S(NEXT)
        OUTPUT = 'we have no ' ITEM                     :(NEXT)
END
)";

std::optional<std::string> price_of(const std::vector<std::string>& arguments) {
  const std::map<std::string, int> prices = {{"pears", 30}, {"plums", 12}};
  const auto found = prices.find(arguments[0]);
  return found == prices.end() ? std::nullopt : std::optional(std::to_string(found->second));
}

}  // namespace

int main() {
  snobol::engine::MemoryHost host("3 pears\n2 quinces\n10 plums\n");
  snobol::Script script(host, "snobol4", program);
  script.define("PRICE", 1, price_of);
  script.set("TOTAL", 5);  // Delivery.
  const int status = script.run();
  std::printf("%stotal: %s\n", host.output().c_str(), script.get("TOTAL").c_str());
  return status;
}
