#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace poplab::table {

/// Steps through the tags of a workbook's part. The header-only parsers build a tree by recursion,
/// which for a large sheet takes many times its size in memory, and for a deep one the whole stack.
class XmlReader {
 public:
  explicit XmlReader(std::string_view xml) : rest_(xml) {}

  /// Moves to the next tag; false at the end. `<a/>` is an opening tag and then a closing one.
  bool next();
  /// Names leave out the prefix of their namespace.
  [[nodiscard]] bool opens(std::string_view name) const { return !is_closing_ && name_ == name; }
  [[nodiscard]] bool closes(std::string_view name) const { return is_closing_ && name_ == name; }
  /// Empty if it is absent.
  [[nodiscard]] std::string attribute(std::string_view name) const;
  [[nodiscard]] std::size_t whole_number(std::string_view attribute_name,
                                         std::size_t fallback) const;
  /// From this tag to the next.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::size_t bytes_left() const { return rest_.size(); }

 private:
  std::string_view rest_;
  std::string_view name_;
  std::string_view attributes_;
  bool is_closing_ = false;
  bool closes_itself_ = false;
};

}  // namespace poplab::table
