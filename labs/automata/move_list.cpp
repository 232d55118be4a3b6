// A move a line:
//
//   δ(p, a) = {q, r}     p,a -> q     p -a-> q     p -> q : a     p:a>q     p a q     (p, a, q)
#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "labs/automata/written.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t nowhere = std::string::npos;

struct Line {
  Piece from;
  Piece letters;
  Piece targets;
};

Piece without_ending(const Piece& line) {
  const std::size_t hash = line.text.find(" # ");
  const bool is_comment = hash != nowhere && (line.part(0, hash).cut(' ').size() > 2 ||
                                              line.text.find_first_of("=>") < hash);
  const Piece bare = line.part(0, is_comment ? hash : nowhere);
  return bare.part(0, bare.text.find_last_not_of(",;.") + 1);
}

// The two sides of an arrow or an equals sign.
std::optional<Line> across(const Piece& left, const Piece& right) {
  const std::string& text = left.text;
  if (const std::size_t open = text.find_first_of("([");
      text.ends_with(')') || text.ends_with(']')) {
    const std::size_t comma =
        open == nowhere ? nowhere : open + 1 + left.part(open + 1).cut(',').front().text.size();
    const std::size_t after = text.find(',', comma);
    if (after != nowhere)
      return Line{left.part(open + 1, after), left.part(after + 1, text.size() - 1), right};
  }
  if (std::isalnum(text[0] & 0x7F) == 0 && text[0] != '"' && text[0] != '*' && text[0] != '{')
    return std::nullopt;
  if (const Pieces pair = left.cut(','); pair.size() > 1 && pair.front().text.find(" -") == nowhere)
    return Line{pair.front(), left.part(text.find(',', pair.front().text.size()) + 1), right};
  if (const std::size_t dash = text.find('-');
      dash != nowhere && text.find_first_not_of('-', dash) != nowhere)
    return Line{left.part(0, dash),
                left.part(text.find_first_not_of('-', dash), text.find_last_not_of('-') + 1),
                right};
  if (const Pieces pair = left.cut(' '); pair.size() == 2) return Line{pair[0], pair[1], right};
  for (const std::string_view sign : {":", " on ", " "}) {
    if (const std::size_t at = right.text.find(sign); at != nowhere)
      return Line{left, right.part(at + sign.size()), right.part(0, at)};
  }
  return std::nullopt;
}

std::optional<Line> signed_move(const Piece& whole) {
  const Piece line = without_ending(whole);
  for (const std::string_view sign : {"->", "→", "=>", "=", ">"}) {
    const std::size_t at = line.text.rfind(sign);
    if (at == nowhere || at == 0) continue;
    const std::size_t colon = line.text.find(':');
    if (sign != ">") return across(line.part(0, at), line.part(at + sign.size()));
    if (colon < at) return Line{line.part(0, colon), line.part(colon + 1, at), line.part(at + 1)};
  }
  return std::nullopt;
}

// Fields after the third are more targets.
std::optional<Line> triple(const Piece& whole) {
  Piece line = without_ending(whole);
  if (line.text.starts_with('(') && line.text.ends_with(')'))
    line = line.part(1, line.text.size() - 1);
  if (line.text.starts_with('|') && line.text.ends_with('|'))
    line = line.part(1, line.text.size() - 1);
  for (const char separator : {' ', ',', ';', '|'}) {
    const Pieces fields = line.cut(separator);
    if (fields.size() < 3 || fields[1].text == "|") continue;
    Piece targets = fields[2];
    for (const Piece& more : std::span(fields).subspan(3)) targets.text += ',' + more.text;
    return Line{fields[0], fields[1], targets};
  }
  return std::nullopt;
}

// Books put several moves on a line, each starting with δ, or with semicolons between.
Pieces one_move_each(const Pieces& lines) {
  Pieces moves;
  for (const Piece& line : lines) {
    const std::size_t open = line.text.find_first_of("([");
    const std::string head = open != nowhere && open > 0 ? line.text.substr(0, open + 1) : "\n";
    Pieces parts;
    for (std::size_t at = 0; at != nowhere;) {
      const std::size_t next = line.text.find(head, at + 1);
      for (const Piece& part : line.part(std::exchange(at, next), next).cut(';')) {
        if (!part.text.empty()) parts.push_back(part);
      }
    }
    const bool are_moves =
        !parts.empty() && std::all_of(parts.begin(), parts.end(), [](const Piece& part) {
          return signed_move(part).has_value();
        });
    are_moves ? void(moves.insert(moves.end(), parts.begin(), parts.end())) : moves.push_back(line);
  }
  return moves;
}

// a, or a,b or a|b, or [a-c].
Pieces letters_in(const Piece& label) {
  const std::string& text = label.text;
  if (text.size() <= 2) return {label.name()};
  Pieces letters;
  if (text.size() == 5 && text[0] == '[' && text[2] == '-' && text[4] == ']') {
    for (int c = label.text[1]; c <= text[3]; ++c)
      letters.push_back({std::string(1, static_cast<char>(c)), label.where, true});
    return letters;
  }
  for (const Piece& part : text[0] == '"' ? Pieces{label} : label.cut('|')) {
    for (const Piece& letter : part.names()) {
      if (!letter.was_quoted && letter.text.size() > 2 &&
          letter.text.find_first_of("=(") != nowhere)
        throw Mistake{letter.where, "this is not one symbol",
                      "write each move on a line of its own"};
      letters.push_back(letter);
    }
  }
  return letters;
}

bool is_letter_title(const Piece& title) {
  return is_among_in_any_case(title.text, "symbol input letter label char character read on");
}

bool is_heading(const std::optional<Line>& line) {
  return line && (is_letter_title(line->letters) || is_letter_title(line->targets));
}

// Some write "from to symbol". Then the second field holds states, and the third does not.
bool has_letters_last(const std::vector<Line>& triples, const Written& written) {
  std::set<std::string> states;
  for (const Pieces* list : {&written.states, &written.starts, &written.finals}) {
    for (const Piece& state : *list) states.insert(state.text);
  }
  for (const Line& line : triples) states.insert(line.from.text);
  std::size_t second = 0;
  std::size_t third = 0;
  for (const Line& line : triples) {
    second += states.count(line.letters.text);
    third += states.count(line.targets.text);
  }
  return third == 0 && 2 * second > triples.size();
}

}  // namespace

bool is_move_list(const Pieces& lines) {
  const auto is_move = [](const Piece& line) { return signed_move(line).has_value(); };
  return lines.empty() || is_heading(triple(lines.front())) ||
         2 * std::count_if(lines.begin(), lines.end(), is_move) > std::ssize(lines);
}

void read_move_list(const Pieces& lines, Written& written, Diagnostics& diagnostics) {
  std::vector<Line> moves;
  bool are_triples = true;
  std::optional<Line> heading;
  const Pieces texts = one_move_each(lines);
  for (const Piece& text : texts) {
    std::optional<Line> line = signed_move(text);
    are_triples = are_triples && !line;
    if (!line) line = triple(text);
    if (&text == &texts.front() && is_heading(line)) {
      heading = line;
    } else if (line) {
      moves.push_back(std::move(*line));
    } else if (!is_among_in_any_case(text.text, "{ }")) {
      throw Mistake{text.where, "this is not a move",
                    "write one as 'p a q' or 'δ(p, a) = q', or give a table with a heading"};
    }
  }
  const bool is_turned =
      heading ? is_letter_title(heading->targets) : are_triples && has_letters_last(moves, written);
  if (is_turned && !heading)
    diagnostics.note(lines.front().where, "the fields are taken as from, to, symbol");
  for (auto& [from, letters, targets] : moves) {
    if (is_turned) std::swap(letters, targets);
    const Piece source = marked_state(from, written);
    for (const Piece& letter : letters_in(letters)) {
      for (const Piece& target : targets.names())
        written.moves.push_back({source, letter, marked_state(target, written)});
    }
  }
}

}  // namespace tacit::labs::automata
