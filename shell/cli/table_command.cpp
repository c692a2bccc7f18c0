#include "shell/cli/table_command.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/read/table_json.hpp"
#include "core/table/file.hpp"
#include "shell/cli/files.hpp"

namespace poplab {

std::string TableCommand::answer() const {
  table::Options all = options;
  for (const std::string& condition : conditions) {
    const std::size_t sign = condition.find('=');
    all.where.push_back({condition.substr(0, sign), condition.substr(sign + 1)});
  }
  if (!dates.empty()) {
    all.dates = dates == "dmy" ? table::DayOrder::day_first : table::DayOrder::month_first;
  }
  if (!decimal.empty()) all.decimal = decimal[0];
  return to_text(to_json(table::File(read_table_file(file)).series(all)));
}

}  // namespace poplab
