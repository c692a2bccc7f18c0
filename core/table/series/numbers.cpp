#include "core/table/series/numbers.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

/// The first cell that can be read only with a decimal point, and likewise with a comma.
struct Evidence {
  std::string_view point;
  std::string_view comma;

  void gather(const Strip& strip) {
    std::string_view bare;
    bool has_dots_between_thousands = false;
    for (std::size_t i = 0; i < strip.size && (point.empty() || comma.empty()); ++i) {
      const Cell cell = strip.cell(i);
      if (cell.look != Look::number || cell.origin == Origin::stored ||
          std::none_of(cell.text.begin(), cell.text.end(),
                       [](char c) { return c == '.' || c == ','; })) {
        continue;
      }
      const Numeral numeral = *read_numeral(cell.text);
      if (point.empty() && !numeral.with_comma) point = cell.text;
      if (comma.empty() && !numeral.with_point) comma = cell.text;
      if (cell.origin == Origin::bare && numeral.is_ambiguous()) bare = cell.text;
      has_dots_between_thousands |= !numeral.with_point && cell.text.find('.') != std::string::npos;
    }
    // Among commas an unquoted dot is decimal, unless a cell such as 1.234.567 shows that it is
    // not.
    if (point.empty() && !has_dots_between_thousands) point = bare;
  }

  [[nodiscard]] std::optional<char> mark() const {
    if (point.empty() == comma.empty()) return std::nullopt;
    return point.empty() ? ',' : '.';
  }
};

}  // namespace

void NumberReader::offer(std::size_t index) {
  const auto is_offered = [](const Picker& picker) { return picker.option == "decimal"; };
  if (std::any_of(inquiry_.pickers.begin(), inquiry_.pickers.end(), is_offered)) return;
  Picker picker = {"decimal", {".", ","}};
  if (mark_) picker.chosen = std::string(1, *mark_);
  picker.example = strip_.cell(index).text;
  inquiry_.pickers.push_back(std::move(picker));
}

char NumberReader::decide(std::size_t index) {
  if ((mark_ = inquiry_.options.decimal)) {
    offer(index);
    return *mark_;
  }
  Evidence evidence;
  evidence.gather(strip_);
  if ((mark_ = evidence.mark())) return *mark_;

  Arguments arguments = strip_.place(index);
  arguments.push_back({"option", "decimal"});
  if (!evidence.point.empty()) {
    offer(index);
    arguments.push_back({"point", excerpt(evidence.point)});
    arguments.push_back({"comma", excerpt(evidence.comma)});
    throw Refusal("doubt.both-marks", arguments);
  }
  for (const Column& column : inquiry_.table.columns()) {
    if (column.holds == Column::Holds::numbers && !names_code(column.name)) {
      evidence.gather(Strip::of(inquiry_.table, column));
    }
  }
  mark_ = evidence.mark();
  offer(index);
  if (!mark_) throw Refusal("doubt.decimal", arguments);
  const Numeral numeral = *read_numeral(strip_.cell(index).text);
  arguments.push_back({"number", *(*mark_ == '.' ? numeral.with_point : numeral.with_comma)});
  arguments.push_back({"other", excerpt(*mark_ == '.' ? evidence.point : evidence.comma)});
  inquiry_.warnings.push_back({"assumed.decimal", arguments});
  return *mark_;
}

double NumberReader::read(std::size_t index) {
  const Cell cell = strip_.cell(index);
  const Numeral numeral = *read_numeral(cell.text);
  if (numeral.is_flagged) flagged_.add(index);
  if (numeral.has_no_mark() || cell.origin == Origin::stored) return numeral.roughly();
  const char mark = mark_ ? *mark_ : decide(index);
  if (const auto number = mark == '.' ? numeral.with_point : numeral.with_comma) return *number;
  if (cell.origin == Origin::bare && numeral.with_point) return *numeral.with_point;
  Arguments arguments = strip_.place(index);
  arguments.push_back({"mark", std::string(1, mark)});
  throw Refusal("bad-cell.mark", arguments);
}

/// Beside `12%`, a bare 15 is one more per cent, but 0.15 may be a share of one.
void NumberReader::check_per_cent(std::size_t index, double number) {
  const std::string_view text = strip_.cell(index).text;
  if (text.find('%') != std::string_view::npos) {
    per_cent_ = index;
  } else if (number > 0 && number < 1 && is_plain_numeral(text)) {
    share_ = index;
  }
  if (!per_cent_ || !share_) return;
  Arguments arguments = strip_.place(*share_);
  arguments.push_back({"other", excerpt(strip_.cell(*per_cent_).text)});
  throw Refusal("bad-cell.unit", arguments);
}

std::optional<double> NumberReader::read_value(std::size_t index) {
  const Cell cell = strip_.cell(index);
  if (cell.look == Look::number) {
    const double number = read(index);
    check_per_cent(index, number);
    return number;
  }
  if (!is_remark(cell)) throw Refusal("bad-cell.number", strip_.place(index));
  missing_.add(index);
  return std::nullopt;
}

void NumberReader::finish() {
  missing_.warn("missing-cells", strip_, inquiry_.warnings);
  flagged_.warn("flagged-cells", strip_, inquiry_.warnings);
}

bool is_remark(const Cell& cell) {
  if (cell.is_empty() || cell.look == Look::missing) return true;
  if (cell.look == Look::date_time) return !is_digit(cell.text[0]);
  if (!cell.is_text()) return false;
  const std::vector<std::string> words = words_of(cell.text);
  const auto worded = std::count_if(words.begin(), words.end(), [](const std::string& word) {
    return word.size() > 2 && !has_digit(word);
  });
  // Digits of other scripts, such as the full-width ones, must not pass for words.
  const bool is_latin = !words.empty() || cell.text.size() <= 3;
  return (is_latin && !has_digit(cell.text)) || worded >= 3 ||
         (!words.empty() &&
          is_among(words[0], "total average mean media source fonte fuente note nota"));
}

}  // namespace poplab::table
