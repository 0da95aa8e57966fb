#define CATCH_CONFIG_RUNNER
#include "common/tests/catch.hpp"

int main(int count, char** words) { return Catch::Session().run(count, words); }
