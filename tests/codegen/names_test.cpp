// The names that NASM keeps for itself, with NASM as the witness.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cctype>
#include <set>

#include "support/files.h"
#include "support/process.h"
#include "support/text.h"
#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

// Its keywords and macros are all among the short words in its own executable.
std::set<std::string> words_in_nasm() {
  std::set<std::string> words;
  std::string word;
  for (const unsigned char byte : read_file(find_program("nasm").value())) {
    if (std::islower(byte) != 0 || byte == '_' || (std::isdigit(byte) != 0 && !word.empty())) {
      word += static_cast<char>(byte);
      continue;
    }
    if (word.size() >= 2 && word.size() <= 12) words.insert(word);
    word.clear();
  }
  return words;
}

TEST(Names, AnyWordThatNasmKnowsCanNameAFunctionOrAVariable) {
  constexpr int names_in_a_program = 1000;
  const std::set<std::string> words = words_in_nasm();
  ASSERT_TRUE(words.contains("usebnd") && words.contains("mov"));
  for (auto word = words.begin(); word != words.end();) {
    // A listing has few keywords, and they are all that cannot be tried.
    std::string functions;
    std::string variables;
    int count = 0;
    for (; word != words.end() && count < names_in_a_program; ++word) {
      if (is_among(*word, "auto char const extern int long unsigned void main println")) continue;
      functions += fmt::format("func {0}()\nSum = Sum + 1\nendfunc\ncall {0}, 0\n", *word);
      variables += fmt::format("int {0} = 1\nSum = Sum + {0}\n", *word);
      ++count;
    }
    for (const std::string& text : {functions, variables}) {
      EXPECT_EQ(run(text, {.level = Level::none, .language = Language::tac}).summary(),
                fmt::format("[Sum={}]", count));
    }
  }
}

}  // namespace
}  // namespace tacit::test
