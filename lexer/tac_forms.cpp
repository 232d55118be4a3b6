// Courses write three-address code in many ways. Most differ from the grammar's only in a few
// tokens, which are changed here a line at a time:
//
//   (101) if a < b then go to 105    =>    LINE_NUMBER if a < b goto 105
//   main: BeginFunc 24               =>    func main
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "ir/names.h"
#include "lexer/scanners.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

using grammar::TacKind;
using grammar::TacToken;
using Tokens = std::vector<TacToken>;
using Line = std::span<const TacToken>;

bool starts_with(Line line, std::initializer_list<grammar::TacParser::token_kind_type> kinds) {
  return line.size() >= kinds.size() &&
         std::equal(kinds.begin(), kinds.end(), line.begin(),
                    [](auto kind, const TacToken& token) { return token.kind == kind; });
}

std::string word_at(Line line, std::size_t i) {
  return i < line.size() && line[i].kind == TacKind::NAME ? lower_case(line[i].where.text()) : "";
}

// 7, 7), 7., 7:, (7) or [7]. Gives the rest of the line.
Line take_number(Line line, Tokens& out) {
  const bool is_bracketed =
      starts_with(line, {TacKind::OPEN_ROUND, TacKind::NUMBER, TacKind::CLOSE_ROUND}) ||
      starts_with(line, {TacKind::OPEN_SQUARE, TacKind::NUMBER, TacKind::CLOSE_SQUARE});
  if (!is_bracketed && !starts_with(line, {TacKind::NUMBER})) return line;
  out.push_back({TacKind::LINE_NUMBER, line[is_bracketed ? 1 : 0].where});
  line = line.subspan(is_bracketed ? 3 : 1);
  for (const auto mark : {TacKind::CLOSE_ROUND, TacKind::DOT, TacKind::COLON})
    line = line.subspan(starts_with(line, {mark}) ? 1 : 0);
  return line;
}

// BeginFunc takes its name from the label before it, which may have a list of parameters.
void begin_function(Line statement, Tokens& out) {
  const TacToken keyword{TacKind::FUNC, statement.front().where};
  const auto is_between = [](const TacToken& token) {
    return token.kind == TacKind::END_OF_STATEMENT || token.kind == TacKind::LINE_NUMBER;
  };
  const auto colon = std::find_if_not(out.rbegin(), out.rend(), is_between);
  if (starts_with(statement.subspan(1), {TacKind::NAME}) || colon == out.rend() ||
      colon->kind != TacKind::COLON) {
    out.push_back(keyword);
    out.insert(out.end(), statement.begin() + 1, statement.end());
    return;
  }
  const auto name = std::find_if(colon, out.rend(), is_between).base();
  out.erase(colon.base() - 1, out.end());
  out.insert(name, keyword);
}

void add_statement(Line statement, Tokens& out) {
  while (starts_with(statement, {TacKind::NAME, TacKind::COLON})) {
    out.insert(out.end(), statement.begin(), statement.begin() + 2);
    statement = statement.subspan(2);
  }
  const bool is_assignment =
      std::any_of(statement.begin(), statement.end(),
                  [](const TacToken& token) { return token.kind == TacKind::ASSIGN; });
  const std::string first = is_assignment ? "" : word_at(statement, 0);
  if (first == "beginfunc" || first == "begin_func") return begin_function(statement, out);
  if (first == "end_func") return out.push_back({TacKind::ENDFUNC, statement.front().where});
  if (first == "popparams" || first == "popparam" || first == "nop") return;
  if (first == "label" && statement.size() > 1) {
    out.insert(out.end(), {statement[1], {TacKind::COLON, statement[1].where}});
    return;
  }
  for (std::size_t i = 0; i < statement.size(); ++i) {
    const std::string word = word_at(statement, i);
    const bool is_before_jump = word_at(statement, i + 1) == "goto" && i + 2 < statement.size() &&
                                i > 1 &&
                                (statement[i - 1].kind <= TacKind::CHARACTER ||
                                 statement[i - 1].kind == TacKind::CLOSE_ROUND);
    if (word == "go" && word_at(statement, i + 1) == "to") {
      out.push_back({TacKind::GOTO, statement[i++].where});
    } else if (word == "else" && is_before_jump) {
      out.push_back({TacKind::END_OF_STATEMENT, statement[i].where});
    } else if (word != "then" || !(is_before_jump || word_at(statement, i + 1) == "go")) {
      out.push_back(statement[i]);
    }
  }
}

// For each function, how many params stand before its first call.
std::map<std::string_view, std::size_t> argument_counts(const Tokens& tokens) {
  std::map<std::string_view, std::size_t> counts;
  std::size_t waiting = 0;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (tokens[i].kind == TacKind::PARAM || tokens[i].kind == TacKind::PUSH) ++waiting;
    if (tokens[i].kind == TacKind::CALL)
      counts.emplace(tokens[i + 1].where.text(), std::exchange(waiting, 0));
  }
  return counts;
}

// The names that a body reads before it assigns them.
Tokens names_read_first(Line body) {
  Tokens names;
  std::set<std::string_view> seen;
  std::string_view assigned;
  for (std::size_t i = 1;
       i + 1 < body.size() && body[i].kind != TacKind::ENDFUNC && body[i].kind != TacKind::FUNC;
       ++i) {
    if (body[i].kind == TacKind::END_OF_STATEMENT) seen.insert(assigned);
    const std::string_view name = body[i].where.text();
    const auto before = body[i - 1].kind;
    if (body[i].kind != TacKind::NAME || before == TacKind::GOTO || before == TacKind::CALL ||
        body[i + 1].kind == TacKind::COLON || ir::looks_temporary(name))
      continue;
    if ((body[i + 1].kind == TacKind::ASSIGN && before != TacKind::IF) || before == TacKind::READ) {
      assigned = name;
    } else if (seen.insert(name).second) {
      names.push_back(body[i]);
    }
  }
  return names;
}

}  // namespace

Tokens in_plain_form(const Tokens& tokens, Diagnostics& diagnostics) {
  Tokens out;
  std::set<std::string_view> arrays;
  for (std::size_t i = 0; i + 4 < tokens.size(); ++i) {
    const Line rest = Line(tokens).subspan(i);
    if (starts_with(rest,
                    {TacKind::ASSIGN, TacKind::OPEN_SQUARE, TacKind::CLOSE_SQUARE, TacKind::COMMA}))
      arrays.insert(rest[4].where.text());
  }
  bool starts_line = true;
  for (auto at = tokens.begin(); at->kind != TacKind::YYEOF;) {
    const auto end = std::find_if(at, tokens.end(), [](const TacToken& token) {
      return token.kind == TacKind::END_OF_STATEMENT;
    });
    const Line statement = starts_line ? take_number({at, end}, out) : Line(at, end);
    if (const std::optional<Tokens> plain = from_quadruple(statement, arrays, diagnostics)) {
      out.insert(out.end(), plain->begin(), plain->end());
    } else {
      add_statement(statement, out);
    }
    out.push_back(*end);
    starts_line = end->where.text() != ";";
    at = end + 1;
  }
  out.push_back(tokens.back());
  return out;
}

void infer_parameters(Tokens& tokens, Diagnostics& diagnostics) {
  std::map<std::string_view, std::size_t> counts = argument_counts(tokens);
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (!starts_with(Line(tokens).subspan(i),
                     {TacKind::FUNC, TacKind::NAME, TacKind::END_OF_STATEMENT}))
      continue;
    const Location name = tokens[i + 1].where;
    const Tokens parameters = names_read_first(Line(tokens).subspan(i + 1));
    if (parameters.empty() || parameters.size() != counts[name.text()]) continue;
    Tokens list;
    std::vector<std::string> names;
    for (const TacToken& parameter : parameters) {
      list.insert(list.end(),
                  {{list.empty() ? TacKind::OPEN_ROUND : TacKind::COMMA, name}, parameter});
      names.emplace_back(parameter.where.text());
    }
    list.push_back({TacKind::CLOSE_ROUND, name});
    tokens.insert(tokens.begin() + std::ptrdiff_t(i) + 2, list.begin(), list.end());
    diagnostics.note(
        name,
        fmt::format("this is taken as {}({}); list the parameters after the name to say otherwise",
                    name.text(), joined(names, ", ")));
  }
}

}  // namespace tacit::lexer
