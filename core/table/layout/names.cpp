#include "core/table/layout/names.hpp"

#include <algorithm>

#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

bool is_time_word(std::string_view word) {
  return is_among(word,
                  "time times tempo tiempo year years yr ano anos anio date datetime timestamp "
                  "data fecha period periodo quarter trimestre month months mes meses week weeks "
                  "semana semanas day days dia dias hour hours hrs hora horas minute minutes "
                  "minuto minutos seconds segundos generation generations geracao generacion");
}

}  // namespace

bool names_time(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const bool is_temperature = name.find("°") != std::string_view::npos;
  return !words.empty() && (is_time_word(words[0]) || (words[0] == "t" && !is_temperature));
}

bool mentions_time(std::string_view name) {
  if (name.find('/') != std::string_view::npos) return false;
  bool is_qualifier = false;  // as in `per day`, `mid-year` or `present-day`
  for (const std::string& word : words_of(name)) {
    if (is_time_word(word) && !is_qualifier) return true;
    is_qualifier = is_qualifier || is_among(word, "per por mid ao al no en present modern");
  }
  return false;
}

bool says_more_than_time(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return !is_time_word(word) &&
           !is_among(word, "t s h d min sec in of em de en elapsed point step");
  });
}

DatePart date_part_named(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (words.size() == 1) {
    if (is_among(words[0], "year yr ano anio")) return DatePart::year;
    if (is_among(words[0], "quarter qtr trimestre")) return DatePart::quarter;
    if (is_among(words[0], "month mes")) return DatePart::month;
    if (is_among(words[0], "day dia")) return DatePart::day;
  }
  const auto is_date = [](const std::string& word) { return is_among(word, "date data fecha"); };
  return std::any_of(words.begin(), words.end(), is_date) ? DatePart::date : DatePart::none;
}

bool names_code(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (words.size() == 1 && is_among(words[0], "age idade edad sex sexo site plot state region")) {
    return true;
  }
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return is_among(word,
                    "code cod codigo id iso iso2 iso3 fips sigla lat latitude lon longitude "
                    "coordinate decimals");
  });
}

bool names_population(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (words.empty() || words.size() > 2) return false;
  const auto is_place = [](const std::string& word) {
    return is_among(word,
                    "site sitio local plot parcela tank tanque station estacao location locality");
  };
  if (words.size() == 1) return words[0] == "id" || is_place(words[0]);
  // Who counted, or by which record, says nothing of what was counted.
  const std::string& other = words[words[0] == "id" ? 1 : 0];
  return (words[0] == "id" || words[1] == "id") &&
         !is_among(other, "observer observador record row source method survey sample");
}

bool names_group(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.size() == 1 &&
         is_among(words[0],
                  "population populacao pop species especie herd colony colonia strain cepa stock "
                  "island ilha lake lago code codigo");
}

bool names_unit(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.size() == 1 && is_among(words[0], "unit units unidade unidades unidad");
}

bool names_replicate(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return !words.empty() &&
         is_among(words[0], "rep replicate replica replicata repeticao repeticion repeat");
}

bool names_row_numbers(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.empty() || is_among(words[0], "index rownames row unnamed obs no nr linha fila");
}

}  // namespace poplab::table
