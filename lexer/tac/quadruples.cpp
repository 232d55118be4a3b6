// A quadruple's fields are put back in the order of a plain statement:
//
//   (+, a, b, t1)    =>    t1 = a + b
//   (j<, a, b, 8)    =>    if a < b goto 8
#include <algorithm>
#include <utility>

#include "lexer/scanners.h"
#include "support/text.h"
#include "support/variant.h"

namespace tacit::lexer {
namespace {

using grammar::TacKind;
using grammar::TacToken;
using Tokens = std::vector<TacToken>;
using Field = std::span<const TacToken>;
using Kind = grammar::TacParser::token_kind_type;

constexpr std::string_view empty_fields = "_ __ - -- / null nil none";

std::string text_of(Field field) {
  std::string text;
  for (const TacToken& token : field) text += lower_case(token.where.text());
  return text;
}

std::vector<Field> fields_of(Field line) {
  std::vector<Field> fields;
  for (auto at = line.begin();; ++at) {
    const auto comma = std::find_if(
        at, line.end(), [](const TacToken& token) { return token.kind == TacKind::COMMA; });
    const Field field(std::exchange(at, comma), comma);
    fields.push_back(!fields.empty() && is_among(text_of(field), empty_fields) ? Field() : field);
    if (comma == line.end()) return fields;
  }
}

// `+ a b t1` and `goto NULL NULL L`, with commas put between the fields. Else the line is as it
// was.
Tokens with_commas(Field line) {
  Tokens tokens;
  std::size_t fields = 0;
  bool is_marked = !line.empty() && (line[0].kind >= TacKind::ASSIGN ||
                                     is_among(text_of(line.first(1)), "add sub mul mult div mod"));
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i].kind == TacKind::COMMA || (i > 1 && line[i].kind == TacKind::ASSIGN))
      return {line.begin(), line.end()};
    const bool starts_field = i == 0 || line[i - 1].where.end < line[i].where.begin;
    if (starts_field && fields++ > 0) tokens.push_back({TacKind::COMMA, line[i].where});
    const bool ends_field = i + 1 == line.size() || line[i].where.end < line[i + 1].where.begin;
    is_marked =
        is_marked || (i > 0 && starts_field && ends_field && line[i].kind == TacKind::NAME &&
                      is_among(text_of(line.subspan(i, 1)), empty_fields));
    tokens.push_back(line[i]);
  }
  const bool is_assignment =
      line.size() > 1 && line[1].kind == TacKind::ASSIGN && line[0].kind == TacKind::NAME;
  const bool is_jump = line.size() > 2 && text_of(line.last(2).first(1)) == "goto";
  return fields == 4 && is_marked && !is_assignment && !is_jump ? tokens
                                                                : Tokens(line.begin(), line.end());
}

// ('+', 'a', 1, 't1'), as Python prints it.
Tokens without_quotes(Field line, Diagnostics& diagnostics) {
  const bool is_tuple =
      line.size() > 2 && line[0].kind == TacKind::OPEN_ROUND && line[1].kind == TacKind::CHARACTER;
  Tokens tokens;
  for (const TacToken& token : line) {
    if (!is_tuple || token.kind != TacKind::CHARACTER) {
      tokens.push_back(token);
      continue;
    }
    const Tokens inside =
        scan_tac({token.where.file, token.where.begin + 1, token.where.end - 1}, diagnostics);
    tokens.insert(tokens.end(), inside.begin(), inside.end() - 2);
  }
  return tokens;
}

struct Quadruple {
  Field op;
  Field a;
  Field b;
  Field result;

  // Its parts are fields, or kinds of token, which take the operator's place.
  Tokens make(const auto&... parts) const {
    Tokens tokens;
    const auto add = Overloaded{
        [&](Kind kind) {
          static const SourceFile plus("", "+");
          tokens.push_back({kind, kind == TacKind::PLUS ? whole_of(plus) : op.back().where});
        },
        [&](Field field) { tokens.insert(tokens.end(), field.begin(), field.end()); }};
    (add(parts), ...);
    return tokens;
  }

  Field prefix() const { return op.first(op.size() - 1); }
  Field only() const { return !result.empty() ? result : !a.empty() ? a : b; }
};

std::optional<Tokens> as_jump(const Quadruple& q, const std::string& op) {
  using Is = TacKind;
  const Field target = q.result.empty() ? q.b : q.result;
  if (is_among(op, "j jmp jump goto br")) return q.make(Is::GOTO, q.only());
  if (is_among(op, "jz jf jfalse iffalse ifz if_false"))
    return q.make(Is::IF_FALSE, q.a, Is::GOTO, target);
  if (is_among(op, "jnz jt jtrue if iftrue ifnz")) return q.make(Is::IF, q.a, Is::GOTO, target);
  const bool names_line = !q.result.empty() && (q.result.front().kind == Is::NUMBER ||
                                                q.result.front().kind == Is::OPEN_ROUND);
  if (!op.starts_with('j') && !op.starts_with("if") && !names_line) return std::nullopt;
  return q.make(Is::IF, q.op.front().kind == Is::UNSIGNED ? q.op.first(1) : Field(), q.a,
                Is::OPERATOR, q.b, Is::GOTO, q.result);
}

Tokens as_statement(const Quadruple& q, const std::set<std::string_view>& arrays) {
  using Is = TacKind;
  const auto [ignored, a, b, r] = q;
  if (q.op.size() > 1 && text_of(q.op.first(1)) == "volatile")
    return q.make(q.op.first(1), as_statement({q.op.subspan(1), a, b, r}, arrays));
  const std::string op = text_of(q.op.front().kind == Is::UNSIGNED ? q.op.subspan(1) : q.op);
  if (op == "call")
    return r.empty()   ? (b.empty() ? q.make(Is::CALL, a) : q.make(Is::CALL, a, Is::COMMA, b))
           : b.empty() ? q.make(r, Is::ASSIGN, Is::CALL, a)
                       : q.make(r, Is::ASSIGN, Is::CALL, a, Is::COMMA, b);
  if (op == "label") return q.make(q.only(), Is::COLON);
  if (is_among(op, "param return print write read halt stop end exit"))
    return q.make(q.op, q.only());
  if (std::optional<Tokens> jump = as_jump(q, op)) return *jump;
  if (is_among(op, "= :=") && r.empty() && !b.empty()) return q.make(a, Is::ASSIGN, b);
  if (is_among(op, "= := mov copy assign") || (b.empty() && is_among(op, "=[] []=")))
    return q.make(r, Is::ASSIGN, a);
  if (op == "=*")
    return b.empty()
               ? q.make(r, Is::ASSIGN, Is::STAR, a)
               : q.make(r, Is::ASSIGN, Is::STAR, Is::OPEN_ROUND, a, Is::PLUS, b, Is::CLOSE_ROUND);
  if (op == "*=")
    return b.empty()
               ? q.make(Is::STAR, r, Is::ASSIGN, a)
               : q.make(Is::STAR, Is::OPEN_ROUND, r, Is::PLUS, b, Is::CLOSE_ROUND, Is::ASSIGN, a);
  if (op == "=[]" || op == "[]")
    return q.make(r, Is::ASSIGN, a, Is::OPEN_SQUARE, b, Is::CLOSE_SQUARE);
  if (op == "[]=") {
    // Books differ on whether the array comes first or last.
    const bool is_first = a.size() == 1 && arrays.contains(a.front().where.text()) &&
                          (r.size() != 1 || !arrays.contains(r.front().where.text()));
    return q.make(is_first ? a : r, Is::OPEN_SQUARE, b, Is::CLOSE_SQUARE, Is::ASSIGN,
                  is_first ? r : a);
  }
  if (b.empty())
    return is_among(op, "minus uminus neg") ? q.make(r, Is::ASSIGN, Is::MINUS, a)
                                            : q.make(r, Is::ASSIGN, q.op, a);
  return q.make(r, Is::ASSIGN, q.prefix(), a,
                q.op.back().kind == Is::STAR ? Is::STAR : Is::OPERATOR, b);
}

}  // namespace

std::optional<Tokens> from_quadruple(Field written, const std::set<std::string_view>& arrays,
                                     Diagnostics& diagnostics) {
  const Tokens tokens = with_commas(without_quotes(written, diagnostics));
  const Field line = tokens;
  const bool is_bracketed = line.size() > 2 && line.front().kind == TacKind::OPEN_ROUND &&
                            line.back().kind == TacKind::CLOSE_ROUND;
  const std::vector<Field> fields =
      fields_of(is_bracketed ? line.subspan(1, line.size() - 2) : line);
  const bool is_call = line.size() > 1 &&
                       (line[1].kind == TacKind::OPEN_ROUND || line[1].kind == TacKind::STRING) &&
                       line[0].kind == TacKind::NAME;
  if (fields.front().empty() || is_call ||
      (!is_bracketed &&
       (fields.size() != 4 ||
        (fields.front().size() > 1 && fields.front()[1].kind <= TacKind::CHARACTER) ||
        fields.front().size() > 3)))
    return std::nullopt;
  if (fields.size() != 4) {
    diagnostics.error(line.front().where.through(line.back().where), "a quadruple has four fields")
        .hint =
        fields.size() == 3 ? "triples are printed, but not read" : "write _ for one that is empty";
    return Tokens();
  }
  if (is_among(text_of(fields.front()), "op operator")) return Tokens();
  return as_statement({fields[0], fields[1], fields[2], fields[3]}, arrays);
}

}  // namespace tacit::lexer
