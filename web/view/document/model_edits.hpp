#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/model/model.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// Changes a scenario's model and keeps the rest of it in step. Parameters come and go with the
/// text, and one that returns gets its old value back.
class ModelEditor {
 public:
  void type_text(Json& scenario, const std::string& text);
  void choose_built_in(Json& scenario, const std::string& name);
  /// Brings the parameters in line with the models that are compared.
  void refresh(Json& scenario);

 private:
  struct Retired {
    std::string value;  ///< As JSON.
    bool positive = false;
  };

  void follow_model(Json& scenario, bool built_in);
  bool has_slip(Json& scenario, const Model& model);
  void move_off_equilibrium(Json& scenario, const Model& model);
  void retire_unused(Json& scenario, const Model& model);
  void add_missing(Json& scenario, const Model& model, bool built_in);

  std::map<std::string, Retired> retired_;
  /// Names that were given a first value here. Typing `alpha` makes `a`, `al`, ... in passing.
  std::map<std::string, double> invented_;
};

}  // namespace poplab::view
