#include "core/scenario/json/reported_message.hpp"

namespace poplab {
namespace {

template <typename Value>
const Value& argument_named(const Arguments& arguments, std::string_view name) {
  for (const Argument& argument : arguments) {
    const Value* value = std::get_if<Value>(&argument.value);
    if (value != nullptr && argument.name == name) return *value;
  }
  return missing<Value>();
}

}  // namespace

std::string ReportedMessage::text(std::string_view name) const {
  return argument_named<std::string>(arguments, name);
}

double ReportedMessage::number(std::string_view name) const {
  return argument_named<double>(arguments, name);
}

ReportedMessage reported(const Message& message) {
  Arguments arguments;
  if (!message.wording_case().empty())
    arguments.push_back({"case", std::string(message.wording_case())});
  for (const Argument& argument : message.arguments) arguments.push_back(argument);
  return {std::string(message.code()), message.english(), std::move(arguments)};
}

}  // namespace poplab
