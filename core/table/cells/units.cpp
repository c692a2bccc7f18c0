#include "core/table/cells/units.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

/// Each has the spellings of one unit. Both micro signs are there.
constexpr std::array<std::string_view, 8> kTimeUnits = {"s sec seg second seconds segundo segundos",
                                                        "min mins minute minutes minuto minutos",
                                                        "h hr hrs hour hours hora horas",
                                                        "d day days dia dias",
                                                        "wk week weeks semana semanas",
                                                        "month months mes meses",
                                                        "yr yrs year years ano anos",
                                                        "ms"};
constexpr std::array<std::string_view, 21> kValueUnits = {
    "ng",
    "ug µg μg mcg",
    "mg",
    "g gr",
    "kg",
    "t ton tons",
    "lb lbs",
    "oz",
    "ul µl μl",
    "ml",
    "l",
    "um µm μm",
    "mm",
    "cm",
    "m",
    "km",
    "ha",
    "k mil thousand thousands",
    "mi million millions milhao milhoes millon millones",
    "bn billion billions bilhao bilhoes",
    "%"};

}  // namespace

std::string unit_in(std::string_view cell, Dimension dimension) {
  using Units = std::span<const std::string_view>;
  const std::string text = folded(cell);
  const std::size_t slash = std::min(text.find('/'), text.size());
  for (const std::string_view names :
       dimension == Dimension::time ? Units(kTimeUnits) : Units(kValueUnits)) {
    if (is_among(std::string_view(text).substr(0, slash), names))
      return std::string(names) + text.substr(slash);
  }
  return "";
}

}  // namespace poplab::table
