#include "core/table/formats/records.hpp"

#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

bool is_space(char c) { return c == ' ' || c == '\t'; }

std::size_t line_ends_in(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' || (text[at] == '\n' && (at == 0 || text[at - 1] != '\r'))) ++count;
  }
  return count;
}

/// Whether a word carries on the field before it, as a unit does in `Time (h)`.
bool continues(const Record::Field& before, std::string_view word, Separator::Kind kind) {
  if (before.is_quoted || kind == Separator::Kind::gaps) return false;
  if (word.starts_with('(') || word.starts_with('[')) return true;
  return kind == Separator::Kind::phrases && !is_digit(before.text.back()) && !has_digit(word) &&
         !is_missing_mark(word);
}

}  // namespace

bool RecordReader::ends_line(std::size_t at) const {
  return at >= text_.size() || text_[at] == '\n' || text_[at] == '\r';
}

bool RecordReader::ends_field(std::size_t at) const {
  if (ends_line(at)) return true;
  if (!separator_.is_blank()) return text_[at] == separator_.character;
  if (separator_.kind != Separator::Kind::gaps || text_[at] != ' ') return is_space(text_[at]);
  return ends_line(at + 1) || is_space(text_[at + 1]);
}

std::size_t RecordReader::past_padding(std::size_t at) const {
  while (at < text_.size() && is_space(text_[at]) && (separator_.is_blank() || !ends_field(at))) {
    ++at;
  }
  return at;
}

bool RecordReader::take_comment_mark() {
  std::size_t end = at_ = past_padding(at_);
  if (ends_line(at_) || text_[at_] != '#') return false;
  while (!ends_field(end)) ++end;
  if (is_missing_mark(text_.substr(at_, end - at_))) return false;
  while (!ends_line(at_) && text_[at_] == '#') ++at_;
  return true;
}

/// A quotation mark that is not closed where a field ends is taken as an ordinary character.
bool RecordReader::take_quoted(Record& record) {
  const std::size_t open = text_[at_] == '=' ? at_ + 1 : at_;  // ="007" keeps Excel's hands off
  if (open >= text_.size() || text_[open] != '"') return false;
  std::size_t close = text_.find('"', open + 1);
  while (close != std::string_view::npos && close + 1 < text_.size() && text_[close + 1] == '"') {
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  const std::size_t end = past_padding(close + 1);
  if (!ends_field(end) && !(separator_.is_blank() && end > close + 1)) return false;
  record.fields.push_back({text_.substr(open + 1, close - open - 1), true});
  line_ += line_ends_in(record.fields.back().text);
  at_ = end;
  return true;
}

void RecordReader::take_plain(Record& record) {
  const std::size_t start = at_;
  const char stop = separator_.character;
  // Most characters can end nothing, and are passed without a closer look.
  while (at_ < text_.size() && ((text_[at_] > ' ' && text_[at_] != stop) || !ends_field(at_)))
    ++at_;
  const std::string_view text = text_.substr(start, at_ - start);
  if (separator_.is_blank() && !record.fields.empty() &&
      continues(record.fields.back(), text, separator_.kind)) {
    std::string_view& before = record.fields.back().text;
    before = {before.data(), static_cast<std::size_t>(text.data() - before.data()) + text.size()};
  } else {
    record.fields.push_back({text});
  }
}

bool RecordReader::next(Record& record) {
  if (at_ >= text_.size()) return false;
  const std::size_t start = at_;
  record.fields.clear();
  record.number = line_++;
  record.is_comment = take_comment_mark();
  for (at_ = past_padding(at_); !ends_line(at_); at_ = past_padding(at_)) {
    if (!take_quoted(record)) take_plain(record);
    check_table_size(0, record.fields.size());
    if (!separator_.is_blank() && !ends_line(at_) && ends_line(past_padding(++at_))) {
      record.fields.emplace_back();
    }
  }
  record.line = text_.substr(start, at_ - start);
  at_ += text_.substr(at_).starts_with("\r\n") ? 2 : 1;
  return true;
}

}  // namespace poplab::table
