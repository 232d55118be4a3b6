// People write one thing in many forms, and a file does not say which it is in. So each form reads
// the file and gives an account of every line, and the reading that explains most of it wins.
#pragma once

#include <functional>
#include <optional>

#include "support/diagnostics.h"

namespace tacit::labs {

struct Form {
  std::string_view name;     // "rules with arrows"
  std::string_view example;  // "E -> E + T | T"
};

// What one form makes of the lines of a file. Comments and blank lines are not counted.
class Account {
 public:
  // `share` is less than 1 for a line that could as well mean something else.
  void use(Location line, double share = 1);
  void pass_over(Location line, std::string why);
  void reject(const Mistake& mistake);
  // The file has a mark of this form, so no other is tried.
  void claim() { has_claim_ = true; }

  bool has_claim() const { return has_claim_; }
  double share_explained() const { return lines_ == 0 ? 0 : explained_ / double(lines_); }
  std::size_t lines_used() const { return lines_used_; }
  std::optional<Location> first_unexplained() const { return first_unexplained_; }

  Diagnostics diagnostics;

 private:
  void count(Location line, double share);

  bool has_claim_ = false;
  double explained_ = 0;
  std::size_t lines_ = 0;
  std::size_t lines_used_ = 0;
  std::size_t lines_passed_over_ = 0;
  std::optional<Location> first_unexplained_;
};

// Adds the best reading's notes and errors to `diagnostics`, and says whether it will do. `subject`
// is what the file should be: "a grammar".
bool judge(const Account& best, const Form& form, std::string_view subject, Location start,
           Diagnostics& diagnostics);

template <class Reading>
class Contest {
 public:
  // `read` gives none if the form does not apply. Of equal readings, the first stays.
  void enter(const Form& form, const std::function<std::optional<Reading>(Account&)>& read) {
    if (best_ && (best_->account.share_explained() == 1 || best_->account.has_claim())) return;
    Entry entry{form};
    try {
      entry.reading = read(entry.account);
      if (!entry.reading) return;
    } catch (const Mistake& mistake) {
      entry.account.reject(mistake);
    }
    if (!best_ || entry.account.has_claim() ||
        entry.account.share_explained() > best_->account.share_explained())
      best_ = std::move(entry);
  }

  // None after an error. The `usual` form is the one to show if none came near.
  std::optional<Reading> winner(const Form& usual, std::string_view subject, Location start,
                                Diagnostics& diagnostics) {
    if (!best_ || (best_->account.lines_used() == 0 && !best_->account.has_claim()))
      best_ = Entry{usual, best_ ? best_->account : Account()};
    if (!judge(best_->account, best_->form, subject, start, diagnostics)) return std::nullopt;
    return std::move(best_->reading);
  }

 private:
  struct Entry {
    Form form;
    Account account;
    std::optional<Reading> reading;
  };

  std::optional<Entry> best_;
};

}  // namespace tacit::labs
