#include "web/view/export/csv.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <nlohmann/json.hpp>

#include "core/scenario/results/sweep_result.hpp"
#include "web/view/analyses/fit/fit_rows.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

struct Column {
  std::string name;
  std::vector<const Json*> cells;  ///< Null where there is nothing.
};

std::string joined(const std::string& path, const std::string& key) {
  return path.empty() ? key : path + "." + key;
}

/// Turns one result into columns. It walks the JSON, since the keys are the names of the columns.
class Flattener {
 public:
  explicit Flattener(const Json& result) {
    // The steps of a fixed-step method take the place of the values that lie between them.
    const Json& steps = at(result, "steps");
    times_ = size_at(steps.is_object() ? steps : result, "t");
    for (const std::string& key : keys_at(result, "")) {
      if (key == "version" || key == "analysis" || key == "warnings") continue;
      if (steps.is_object() && (key == "steps" || key == "inflection")) continue;
      // The model's own names come first in a solution, and need no prefix.
      add(key == "series" ? "" : key, steps.contains(key) ? steps[key] : result[key]);
    }
    for (std::size_t i = 0; i < size_at(result, "warnings"); ++i)
      put("warnings", i, at(result["warnings"][i], "message"));
    std::stable_partition(columns.begin(), columns.end(),
                          [&](const Column& column) { return column.cells.size() == times_; });
    std::stable_partition(columns.begin(), columns.end(),
                          [&](const Column& column) { return column.name == "t"; });
  }

  std::vector<Column> columns;

 private:
  void put(const std::string& name, std::size_t row, const Json& value) {
    const std::size_t index = indices_.try_emplace(name, columns.size()).first->second;
    if (index == columns.size()) columns.push_back({name, {}});
    std::vector<const Json*>& cells = columns[index].cells;
    cells.resize(std::max(cells.size(), row + 1));
    cells[row] = &value;
  }

  /// A series, or a record that holds one, as a path or a cut does.
  [[nodiscard]] bool runs_along_times(const Json& item) const {
    if (item.is_array()) return times_ > 0 && item.size() == times_;
    return item.is_object() && std::any_of(item.begin(), item.end(), [&](const Json& member) {
             return member.is_array() && runs_along_times(member);
           });
  }

  void add_to_row(const std::string& path, std::size_t row, const Json& value) {
    if (value.is_primitive()) return put(path, row, value);
    for (const std::string& key : keys_at(value, ""))
      add_to_row(joined(path, key), row, value[key]);
    for (std::size_t i = 0; i < size_at(value, ""); ++i)
      add_to_row(joined(path, std::to_string(i + 1)), row, value[i]);
  }

  void add(const std::string& path, const Json& value) {
    if (value.is_primitive() && !value.is_null()) return put(path, 0, value);
    for (const std::string& key : keys_at(value, "")) {
      // A variable may share its name with a key of the result.
      add(path.empty() && key == "warnings" ? "series." + key : joined(path, key), value[key]);
    }
    for (std::size_t i = 0; i < size_at(value, ""); ++i) {
      const Json& item = value[i];
      if (!runs_along_times(item)) {
        add_to_row(path, i, item);
      } else if (!has(item, "level")) {
        add(joined(path, std::to_string(i + 1)), item);
      } else {
        const std::string cut = path + "[" + format_number(number_at(item, "level")) + "]";
        for (const std::string& key : keys_at(item, "")) {
          if (key != "level") add(joined(cut, key), item[key]);
        }
      }
    }
  }

  std::size_t times_ = 0;
  std::map<std::string, std::size_t> indices_;
};

class Writer {
 public:
  explicit Writer(bool decimal_comma) : separator_(decimal_comma ? ';' : ',') {}

  /// Text that a spreadsheet would run as a formula gets an apostrophe before it.
  void text(std::string cell) {
    const std::size_t first = cell.find_first_not_of(" \t\r\n");
    if (first != std::string::npos &&
        std::string_view("=+-@").find(cell[first]) != std::string::npos)
      cell.insert(0, "'");
    if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) return bare(cell);
    std::string quoted = "\"";
    for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
    bare(quoted + "\"");
  }

  void value(const Json* cell) {
    if (cell == nullptr || cell->is_null()) return bare("");
    if (cell->is_string()) return text(cell->get<std::string>());
    std::string written = to_text(*cell);
    if (!cell->is_number()) return text(written);
    if (written.ends_with(".0")) written.resize(written.size() - 2);
    if (separator_ == ';') std::replace(written.begin(), written.end(), '.', ',');
    bare(written);
  }

  void end_row() { csv.back() = '\n'; }

  std::string csv;

 private:
  void bare(const std::string& cell) { csv.append(cell).push_back(separator_); }

  char separator_;
};

}  // namespace

std::string result_csv(const Json& result, bool decimal_comma) {
  const auto head = read_fields<SweepResult>(result);
  const std::optional<results::Sweep>& swept = head.sweep;
  std::vector<std::vector<Column>> blocks;
  std::deque<Json> fits;  // which the columns point into
  const auto add_block = [&](const Json& each) {
    const auto fit = read_fields<FitResult>(each);
    const bool is_fit = !fit.data.t.empty();
    blocks.push_back(
        Flattener(is_fit ? fits.emplace_back(with_fit_in_rows(fit, each)) : each).columns);
  };
  if (!swept) add_block(result);
  for (const Json* each : head.results) add_block(*each);

  Writer writer(decimal_comma);
  if (swept) writer.text(swept->over);
  std::map<std::string, std::size_t> places;
  for (const std::vector<Column>& block : blocks) {
    for (const Column& column : block) {
      if (places.try_emplace(column.name, places.size()).second) writer.text(column.name);
    }
  }
  if (writer.csv.empty()) return "\n";
  writer.end_row();

  for (std::size_t b = 0; b < blocks.size(); ++b) {
    std::vector<const Column*> columns(places.size());
    std::size_t rows = 1;
    for (const Column& column : blocks[b]) {
      columns[places[column.name]] = &column;
      rows = std::max(rows, column.cells.size());
    }
    for (std::size_t row = 0; row < rows; ++row) {
      if (swept) writer.value(swept->values[b]);
      for (const Column* column : columns)
        writer.value(column != nullptr && row < column->cells.size() ? column->cells[row]
                                                                     : nullptr);
      writer.end_row();
    }
  }
  return std::move(writer.csv);
}

}  // namespace poplab::view
