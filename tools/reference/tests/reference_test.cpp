#include "tools/reference/reference.hpp"

#include "common/tests/catch.hpp"
#include "tools/reference/markdown.hpp"
#include "tools/reference/text.hpp"

namespace snobol::reference {
namespace {

constexpr std::string_view sample = R"(# A comment.
closing STOP

function WIDTH
= BREADTH
: WIDTH(S)
  How wide
  it is.
[two]   Or so.
| SHOW WIDTH(READ)
$ --set wide=yes
+ data.txt one
+ data.txt two
< abc
[one] > 3
[two] > three

[two] function DEPTH
  Only in two.

keyword &WIDTH
  The limit.
| SHOW &WIDTH
.
> 80

operator unary *
  Later.

error 12 Too wide to fit
  It is.
| WIDEN
)";

std::vector<std::string> titles_of(const Entries& entries) {
  std::vector<std::string> titles;
  titles.reserve(entries.size());
  for (const Entry* entry : entries) titles.push_back(entry->title());
  return titles;
}

using Titles = std::vector<std::string>;

TEST_CASE("An entry is read with the lines that are meant for the dialect") {
  const Reference one("one", {sample});
  const Reference two("two", {sample});
  CHECK(one.problems().empty());
  CHECK(one.find("DEPTH").empty());
  CHECK(titles_of(two.find("depth")) == Titles{"DEPTH"});
  CHECK(two.find("BREADTH").at(0)->text == "How wide it is. Or so.");
  CHECK(as_text(*one.find("WIDTH").at(0)) ==
        "WIDTH (function)\n    WIDTH(S)\n\n  How wide it is.\n\n  Example, run with --set wide=yes:\n"
        "    SHOW WIDTH(READ)\n    STOP\n  With the file data.txt:\n    one\n    two\n  Given:\n    abc\n"
        "  Prints:\n    3\n");
}

TEST_CASE("An error's example reports its title, and a dot leaves an example unclosed") {
  const Reference book("one", {sample});
  CHECK(as_markdown(*book.search("12").at(0), "one") ==
        "### Error 12: Too wide to fit\n\nIt is.\n\n```one\nWIDEN\nSTOP\n```\n\nreports\n\n"
        "```error\nToo wide to fit\n```\n");
  CHECK(book.find("&WIDTH").at(0)->example.program == "SHOW &WIDTH\n");
}

TEST_CASE("A search takes what a person would type") {
  const Reference book("one", {sample});
  CHECK(titles_of(book.search("width")) == Titles{"WIDTH", "&WIDTH"});
  CHECK(titles_of(book.search("&width")) == Titles{"&WIDTH"});
  CHECK(titles_of(book.search("width()")) == Titles{"WIDTH"});
  CHECK(titles_of(book.search("*")) == Titles{"unary *"});
  for (const char* words : {"12", "012", "Error #12", "too wide", "p:1: Too wide to fit, in line 1"}) {
    CHECK(titles_of(book.search(words)) == Titles{"Too wide to fit"});
  }
  for (const char* words : {"", "0", "-12", "13", "error", "wide", "()", "99999999999999999999"}) {
    CHECK(book.search(words).empty());
  }
}

TEST_CASE("A name that is not found brings the nearest ones, if any are near") {
  const Reference book("one", {sample});
  CHECK(look_up(book, "widht").text == "one has no entry for 'widht'; did you mean WIDTH or &WIDTH?\n");
  CHECK(look_up(book, "colour").text == "one has no entry for 'colour'\n");
  CHECK_FALSE(look_up(book, "widht").found);
  CHECK(look_up(Reference("bare", {}), "").text == "bare has no reference\n");
}

TEST_CASE("A line that makes no sense is reported, and the rest is still read") {
  const Reference book("one", {"| before any heading\nfunction\nfunction F\n? what\nfuncton G\n  Fine.\n"});
  CHECK(book.problems().size() == 4);
  CHECK(book.find("F").at(0)->text == "Fine.");
}

}  // namespace
}  // namespace snobol::reference
