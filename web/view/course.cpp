#include "web/view/course.hpp"

#include <algorithm>

namespace poplab::view {

std::vector<CourseEntry> course_of(const Session& session) {
  std::vector<CourseEntry> course;
  for (const Example& example : session.examples()) {
    const bool opens_chapter = course.empty() || course.back().example->chapter != example.chapter;
    course.push_back({&example,
                      opens_chapter ? session.language()("chapter." + example.chapter) : "",
                      std::to_string(course.size() + 1) + ". " + example.title});
  }
  return course;
}

Lesson lesson_of(const Session& session) {
  const Language& say = session.language();
  Lesson lesson{say("section.notes")};
  const std::string notes = session.notes();
  for (std::string_view rest = notes; !rest.empty();) {
    lesson.paragraphs.emplace_back(rest.substr(0, rest.find("\n\n")));
    rest.remove_prefix(std::min(rest.size(), lesson.paragraphs.back().size() + 2));
  }
  // An example is known by its title, so that it may be edited.
  const std::string title = session.title();
  const std::vector<Example>& examples = session.examples();
  std::size_t place = 0;
  while (place < examples.size() && examples[place].title != title) ++place;
  if (place == examples.size()) return lesson;
  lesson.heading = say("lesson.number", {{"number", static_cast<double>(place + 1)},
                                         {"count", static_cast<double>(examples.size())}});
  const auto step = [&](const char* path, std::size_t to) {
    lesson.steps.push_back({path, say(path), to < examples.size() ? examples[to].name : ""});
  };
  step("lesson.previous", place == 0 ? examples.size() : place - 1);
  step("lesson.next", place + 1);
  return lesson;
}

}  // namespace poplab::view
