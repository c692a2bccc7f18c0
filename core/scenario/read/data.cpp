#include "core/scenario/read/data.hpp"

#include "core/numerics/ordering.hpp"

namespace poplab {

void check_time_count(const Field& field, double count) {
  if (count > kMostTimes) field.refuse("limit.times", {{"limit", kMostTimes}});
}

Data read_data(const Field& field) {
  if (field["file"]) field["file"].refuse("unavailable.data-file");
  field.allow_keys({"t", "values"});
  const Data given = {field["t"].numbers(), field["values"].numbers()};
  check_time_count(field["t"], static_cast<double>(given.t.size()));
  if (given.t.size() != given.values.size()) {
    field.refuse("data-length", {{"times", static_cast<double>(given.t.size())},
                                 {"values", static_cast<double>(given.values.size())}});
  }
  Data sorted;
  for (const std::size_t i : ascending_order(given.t)) {
    sorted.t.push_back(given.t[i]);
    sorted.values.push_back(given.values[i]);
  }
  return sorted;
}

}  // namespace poplab
