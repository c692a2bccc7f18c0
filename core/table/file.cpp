#include "core/table/file.hpp"

#include <algorithm>
#include <variant>

#include "core/messages/spelling.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/source.hpp"
#include "core/table/layout/sections.hpp"
#include "core/table/limits.hpp"
#include "core/table/series/preview.hpp"
#include "core/table/series/selection.hpp"
#include "core/table/series/series.hpp"

namespace poplab::table {
namespace {

bool has_named_columns(const Table& table, const Options& options) {
  const bool is_across = !table.periods().empty();
  const auto has = [&](const std::optional<std::string>& name) {
    return !name || is_across || table.find(*name) != nullptr;
  };
  return has(options.time) && has(options.value) &&
         std::all_of(options.where.begin(), options.where.end(),
                     [&](const Condition& it) { return table.find(it.column) != nullptr; });
}

/// The table of a sheet, and the blocks that it may also be read in.
struct Sheet {
  explicit Sheet(Grid grid) : whole(std::move(grid)), sections(sections_of(whole)) {}

  [[nodiscard]] bool has_columns_of(const Options& options) const {
    return has_named_columns(whole, options) ||
           std::any_of(sections.tables.begin(), sections.tables.end(),
                       [&](const auto& table) { return has_named_columns(*table, options); });
  }

  /// Tells `picker` of the sections, even if it then refuses.
  const Table& choose(const Options& options, Picker& picker) const {
    const auto& [tables, headings, replace_whole] = sections;
    if (tables.empty()) return whole;
    if (tables.size() > 1) picker = {"where", headings, {}, "section"};
    std::vector<std::size_t> fitting;
    for (std::size_t k = 0; k < tables.size(); ++k) {
      if (has_named_columns(*tables[k], options)) fitting.push_back(k);
    }
    const auto asked =
        std::find_if(options.where.begin(), options.where.end(),
                     [](const Condition& it) { return folded(it.column) == "section"; });
    if (asked != options.where.end()) {
      const auto is_named = [&](const std::string& name) {
        return folded(name) == folded(asked->text);
      };
      const auto named = std::find_if(headings.begin(), headings.end(), is_named);
      if (named == headings.end() && !replace_whole && whole.find("section") != nullptr)
        return whole;
      if (named == headings.end()) {
        throw Refusal("no-match", {{"heading", "section"},
                                   {"text", excerpt(asked->text)},
                                   {"known", listed(headings)},
                                   {"option", "where"}});
      }
      fitting = {static_cast<std::size_t>(named - headings.begin())};
    } else if (!replace_whole && (has_named_columns(whole, options) || fitting.empty())) {
      return whole;
    }
    if (fitting.size() != 1 && tables.size() > 1) {
      throw Refusal("doubt.where", {{"heading", "section"},
                                    {"headings", listed({"section"})},
                                    {"known", listed(headings)},
                                    {"option", "where"}});
    }
    const std::size_t chosen = fitting.empty() ? 0 : fitting[0];
    picker.chosen = headings[chosen];
    return *tables[chosen];
  }

  Table whole;
  Sections sections;
};

Series answer(Inquiry& inquiry) {
  inquiry.warnings = inquiry.table.warnings();
  select_rows(inquiry);
  return reads_across(inquiry.table, inquiry.options) ? read_across(inquiry) : read_down(inquiry);
}

}  // namespace

class File::Sheets {
 public:
  explicit Sheets(std::string bytes)
      : source_(std::move(bytes)), parsed_(source_.sheets().size()) {}

  /// Tells `picker` of the sheets, even if it then refuses.
  const Sheet& choose(const Options& options, Picker& picker) {
    picker = {"sheet", names_of(source_.sheets())};
    const std::size_t sheet = options.sheet ? named(*options.sheet) : only_one_for(options);
    picker.chosen = picker.choices[sheet];
    if (const Sheet* table = table_in(sheet)) return *table;
    throw Refusal(std::get<Message>(parsed_[sheet]));
  }

 private:
  /// Null for a sheet that holds none, such as one of notes.
  const Sheet* table_in(std::size_t sheet) {
    auto& parsed = parsed_[sheet];
    if (std::holds_alternative<std::monostate>(parsed)) {
      try {
        Grid grid = source_.read(source_.sheets()[sheet]);
        check_table_size(cells_ += grid.cell_count(), 0);
        parsed = std::make_unique<Sheet>(std::move(grid));
      } catch (const Refusal& refusal) {
        parsed = refusal.message();
      }
    }
    const auto* table = std::get_if<std::unique_ptr<Sheet>>(&parsed);
    return table != nullptr ? table->get() : nullptr;
  }

  [[nodiscard]] std::size_t named(const std::string& name) const {
    const std::vector<std::string> names = names_of(source_.sheets());
    auto found = std::find(names.begin(), names.end(), name);
    for (auto other = names.begin(); other != names.end() && found == names.end(); ++other) {
      if (folded(*other) == folded(name)) found = other;
    }
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    if (names[0].empty()) throw Refusal("unknown-sheet.text", {{"name", excerpt(name)}});
    for (std::size_t sheet = 0; sheet < names.size(); ++sheet) {
      if (name == std::to_string(sheet + 1)) return sheet;
    }
    throw Refusal("unknown-sheet",
                  {{"name", excerpt(name)}, {"known", listed(names)}, {"option", "sheet"}});
  }

  std::size_t only_one_for(const Options& options) {
    std::vector<std::size_t> tables;
    for (std::size_t sheet = 0; sheet < parsed_.size(); ++sheet) {
      if (source_.sheets()[sheet].is_hidden) continue;
      if (table_in(sheet) != nullptr) {
        tables.push_back(sheet);
      } else if (const Message& why = std::get<Message>(parsed_[sheet]);
                 why.code() == "limit" || why.code() == "damaged-file") {
        throw Refusal(why);  // It may be the very sheet that is wanted.
      }
    }
    std::vector<std::size_t> fitting = tables;
    std::erase_if(fitting, [&](auto sheet) { return !table_in(sheet)->has_columns_of(options); });
    if (!fitting.empty()) tables = fitting;
    if (tables.size() <= 1) return tables.empty() ? 0 : tables[0];
    std::vector<std::string> names;
    names.reserve(tables.size());
    for (const std::size_t sheet : tables) names.push_back(source_.sheets()[sheet].name);
    throw Refusal("doubt.sheet", {{"known", listed(names)}, {"option", "sheet"}});
  }

  Source source_;
  std::vector<std::variant<std::monostate, std::unique_ptr<Sheet>, Message>> parsed_;
  std::size_t cells_ = 0;
};

File::File(std::string bytes) : sheets_(std::make_unique<Sheets>(std::move(bytes))) {}

File::~File() = default;

Series File::series(const Options& options) {
  Picker unused;
  Inquiry inquiry = {sheets_->choose(options, unused).choose(options, unused), options};
  return answer(inquiry);
}

Preview File::preview(const Options& options) {
  Preview preview;
  std::optional<Inquiry> inquiry;
  Picker sections;
  try {
    const Sheet& sheet = sheets_->choose(options, preview.pickers.emplace_back());
    inquiry.emplace(Inquiry{sheet.choose(options, sections), options});
    preview.series = answer(*inquiry);
  } catch (const Refusal& refusal) {
    preview.refusal = refusal.message();
  }
  if (inquiry) describe(*inquiry, preview);
  if (!sections.choices.empty()) {
    std::erase_if(preview.pickers, [](const Picker& picker) { return picker.column == "section"; });
    preview.pickers.insert(preview.pickers.begin() + 1, std::move(sections));
  }
  // What has one choice, and has it already, is no choice.
  std::erase_if(preview.pickers, [](const Picker& picker) {
    const bool is_settled = picker.choices.size() == 1 && picker.chosen == picker.choices[0];
    return picker.choices.empty() || (is_settled && picker.option != "where");
  });
  return preview;
}

}  // namespace poplab::table
