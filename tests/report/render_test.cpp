#include "report/render.h"

#include <gtest/gtest.h>

namespace tacit::report {
namespace {

TEST(Render, TextAlignsColumnsByCharacters) {
  EXPECT_EQ(as_text({Heading{"T"}, table_of({"a", "b", "c"}, {{"ε→ε", "", "x"}, {"1", "22", ""}})}),
            "T:\na    b   c\nε→ε      x\n1    22\n");
}

TEST(Render, TreesAreDrawnWithLines) {
  EXPECT_EQ(as_text({Tree{{{0, "S"}, {1, "A"}, {2, "a"}, {1, "B"}, {2, "b"}}}}),
            "S\n├ A\n│ └ a\n└ B\n  └ b\n");
}

TEST(Render, AGuardedCellIsNoFormulaAndReadsBack) {
  for (const std::string cell : {"=", "+ T E'", "-1", "@x", "'+'", "''=", "'a'", "E'", "'", ""}) {
    const std::string guarded = guarded_cell(cell);
    EXPECT_NE(guarded.find_first_of("=+-@"), 0U) << cell;
    EXPECT_EQ(unguarded_cell(guarded), cell);
  }
}

TEST(Render, AMarkdownFenceOutlastsItsContent) {
  EXPECT_EQ(as_markdown({Listing{{"```"}}}), "``````\n```\n``````\n");
}

}  // namespace
}  // namespace tacit::report
