// A yacc file gets a warning or an error just where bison refuses it.
#include <gtest/gtest.h>

#include "host/files.h"
#include "host/process.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

TEST(Yacc, TacitObjectsWhereBisonDoes) {
  const std::vector<std::pair<std::string, bool>> cases{
      {"%token N\n%pure_parser\n%define api.value.type {int}\n%%\ne: e '+' N | N;", true},
      {"%token N\n%lefft '+'\n%%\ne: N;", false},
      {"%%\ne: name;", false},
      {"%left '+'\n%right '+'\n%%\ne: '+';", false},
      {"%%\ne: 'a' %empty;", false},
      {"%%\ne: %empty 'a';", false},
      {"%%\ne: '<=';", false},
      {"%left A B\n%%\ne: A %prec A %prec B;", false},
      {"%%\ne: 'a' %prec f; f: 'b';", false},
      {"%nterm f\n%%\ne: 'a' | f;", true},
      {"%%\ne: e 'a';", false},
      {"%token e\n%%\ne: 'a';", false},
      {"%expect 1\n%%\ne: e '+' e | 'n';", true},
      {"%expect 0\n%%\ne: e '+' e | 'n';", false},
      {"%expect 0\n%%\ne: a | b; a: 'n'; b: 'n';", false},
      {"%expect 0\n%left 'a'\n%%\ns: x 'a' | 'a' y; x: %empty %prec 'a'; y: p | q; p: 'b'; q: 'b';",
       true},
      {"%expect 0\n%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';", false},
      {"%expect 0\n%no-default-prec\n%default-prec\n%left '+'\n%%\ne: e '+' e | 'n';", true}};
  const ScratchFolder folder;
  for (const auto& [text, is_sound] : cases) {
    write_file(folder.file("g.y"), text + '\n');
    const CommandResult bison =
        run_command({.arguments = {"bison", "g.y"}, .folder = folder.path()});
    EXPECT_EQ(bison.exit_code == 0, is_sound) << text;
    const std::string said =
        run_built({"tacit-lab", "table", "g.y", "--summary"}, folder.path()).errors;
    EXPECT_EQ(
        said.find("warning:") == std::string::npos && said.find("error:") == std::string::npos,
        is_sound)
        << text << said;
  }
}

}  // namespace
}  // namespace tacit::test
