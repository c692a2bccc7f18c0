#include "core/scenario/data_file.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/read/data.hpp"
#include "core/scenario/read/table_json.hpp"
#include "core/table/file.hpp"
#include "core/table/formats/encoding.hpp"

namespace poplab {

ScenarioFile::ScenarioFile(std::string bytes, const ReadFile& read_file)
    : scenario_(table::decode_text(std::move(bytes))) {
  if (scenario_.find("\"file\"") == std::string::npos) return;
  Json scenario = parse_json(scenario_);
  const Field data = Field(scenario)["data"];
  if (!data["file"]) return;
  data.forbid_both("file", "t");
  data.forbid_both("file", "values");
  const table::Options options = read_table_options(data, "file");
  table::Series series = table::File(read_file(data["file"].text())).series(options);
  check_time_count(data["file"], static_cast<double>(series.t.size()));
  warnings_ = std::move(series.warnings);
  scenario["data"] = {{"t", to_json(series.t)}, {"values", to_json(series.values)}};
  scenario_ = to_text(scenario);
}

std::string ScenarioFile::with_warnings(std::string result) const {
  if (warnings_.empty()) return result;
  // In the text, since a large result would not fit in memory a second time. Its warnings come
  // first.
  constexpr std::string_view opening = "\"warnings\":[";
  const std::size_t place = result.find(opening) + opening.size();
  std::string items;
  for (const Message& warning : warnings_) items += to_text(to_json(warning)) + ",";
  if (result[place] == ']') items.pop_back();
  return std::move(result.insert(place, items));
}

}  // namespace poplab
