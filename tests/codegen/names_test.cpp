// The names that NASM keeps for itself, with NASM as the witness.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cctype>
#include <set>

#include "host/files.h"
#include "host/process.h"
#include "support/text.h"
#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

// Its keywords are among the short words in its own executable. Its macros are packed there, so
// those are from its manual.
std::set<std::string> words_in_nasm() {
  const std::vector<std::string_view> macros = split(
      "absolute align alignb at bits common cpu default endstruc export float global group iend "
      "import incbin istruc org osabi "
      "required sectalign section segment static struc uppercase use16 use32 use64 useabs usebnd "
      "usenobnd userel",
      ' ');
  std::set<std::string> words(macros.begin(), macros.end());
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
  ASSERT_GT(words.size(), 2000U);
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
