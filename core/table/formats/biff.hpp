#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace poplab::table {

/// Steps through the records of an xls file's stream, as in Microsoft's MS-XLS. One that is too
/// long goes on in others, and reading follows it there.
class BiffReader {
 public:
  /// Excel 5 and 95 wrote their text in a code page, and Excel 97 on in UTF-16.
  BiffReader(std::string_view stream, bool is_unicode) : rest_(stream), is_unicode_(is_unicode) {}

  /// Moves to the next record, and gives its type. Refuses the end of the stream.
  unsigned next();
  /// Whether anything of this record is still unread.
  bool has_more();

  std::size_t number(std::size_t bytes);
  double real();
  void skip(std::size_t bytes);
  /// Text whose length comes first, in so many bytes.
  std::string text(std::size_t length_bytes);
  /// So many characters, after the byte that says whether each takes two.
  std::u16string characters(std::size_t count, bool are_wide);

 private:
  [[nodiscard]] bool is_continued() const;

  std::string_view rest_;
  std::string_view record_;
  bool is_unicode_;
};

std::string to_utf8(std::u16string_view text);

}  // namespace poplab::table
