// What is wrong with the user's text. Every phase adds to one list and goes on, so that one run
// reports all the mistakes; the command decides how to show them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/source_file.h"

namespace tacit {

enum class Severity { note, warning, error };
enum class Colour { off, on };

// A second place that explains the first, such as an earlier definition.
struct Note {
  Location where;
  std::string message;
};

struct Diagnostic {
  Severity severity;
  Location where;
  std::string message;
  std::string hint;
  std::optional<Note> note;
};

// Thrown by a reader to give up on a statement or a file. Whoever catches it reports it.
struct Mistake {
  Location where;
  std::string message;
  std::string hint;
};

class Diagnostics {
 public:
  // Each returns the new entry, for the caller to add a hint or a note.
  Diagnostic& error(Location where, std::string message);
  Diagnostic& warning(Location where, std::string message);
  // For a feature that is missing, which need not be said at each use. The first place is kept.
  void error_once(Location where, std::string_view message);
  // Says what was assumed. It is shown on one line.
  void note(Location where, std::string message);
  void add_all(const Diagnostics& others);

  bool has_errors() const { return has_errors_; }
  const std::vector<Diagnostic>& all() const { return all_; }

  // In the order of the text, each as `file:line:column: error: what`, the line and a caret.
  std::string render(Colour colour) const;

 private:
  std::vector<Diagnostic> all_;
  bool has_errors_ = false;
  std::map<std::string, std::size_t, std::less<>> said_once_;
};

}  // namespace tacit
