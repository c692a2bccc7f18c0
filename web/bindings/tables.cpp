// The reader of tables as JavaScript sees it. Options and previews cross as JSON text.
#include <emscripten/bind.h>

#include "core/scenario/read/table_json.hpp"
#include "core/table/file.hpp"
#include "core/table/limits.hpp"
#include "web/bindings/outcome.hpp"

namespace poplab {
namespace {

using emscripten::val;

/// Evenly through the series, with both of its ends.
void thin(std::vector<double>& numbers, std::size_t count) {
  const double stride = static_cast<double>(numbers.size() - 1) / static_cast<double>(count - 1);
  for (std::size_t i = 0; i < count; ++i) {
    numbers[i] = numbers[static_cast<std::size_t>(std::round(stride * static_cast<double>(i)))];
  }
  numbers.resize(count);
}

/// Holds one file at a time.
class Tables {
 public:
  /// So that a file that is too large need not be read at all.
  val check_size(double bytes) {
    return outcome_of([&] { return table::check_file_size(bytes), true; });
  }

  val open(const val& bytes) {
    file_.reset();
    return outcome_of([&] {
      table::check_file_size(bytes["length"].as<double>());
      std::string copy(bytes["length"].as<std::size_t>(), '\0');
      val(emscripten::typed_memory_view(copy.size(), reinterpret_cast<unsigned char*>(copy.data())))
          .call<void>("set", bytes);
      file_ = std::make_unique<table::File>(std::move(copy));
      return true;
    });
  }

  val read(const std::string& options) {
    return outcome_of([&] {
      const Json json = parse_json(options);
      const table::Series series = file_->series(read_table_options(Field(json)));
      // As JSON, a long series would take longer to write than the table took to read.
      val answer = val::global("JSON").call<val>(
          "parse", to_text(to_json(table::Series{{}, {}, series.warnings})));
      const auto list = [](const std::vector<double>& numbers) {
        return val::global("Array").call<val>(
            "from", emscripten::typed_memory_view(numbers.size(), numbers.data()));
      };
      answer.set("t", list(series.t));
      answer.set("values", list(series.values));
      return answer;
    });
  }

  /// Of a series longer than `most`, only a sample; `count` is its whole length.
  val preview(const std::string& options, bool pools, std::size_t most) {
    return outcome_of([&] {
      const Json json = parse_json(options);
      table::Options chosen = read_table_options(Field(json));
      chosen.pools = pools;
      table::Preview preview = file_->preview(chosen);
      const std::size_t count = preview.series ? preview.series->t.size() : 0;
      if (count > most) {
        thin(preview.series->t, most);
        thin(preview.series->values, most);
      }
      Json answer = to_json(preview);
      if (preview.series) answer["series"]["count"] = count;
      return to_text(answer);
    });
  }

 private:
  std::unique_ptr<table::File> file_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(tables) {
  emscripten::class_<Tables>("Tables")
      .constructor()
      .function("checkTableSize", &Tables::check_size)
      .function("openTable", &Tables::open)
      .function("readTable", &Tables::read)
      .function("previewTable", &Tables::preview);
}

}  // namespace poplab
