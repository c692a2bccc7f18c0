// The examples as a course: their order, and the way from one to the next. Every renderer shows
// these.
#pragma once

#include <string>
#include <vector>

#include "web/view/session.hpp"

namespace poplab::view {

struct CourseEntry {
  const Example* example;
  std::string chapter;  ///< The heading that goes before it; empty unless it opens a chapter.
  std::string title;    ///< With its number.
};

std::vector<CourseEntry> course_of(const Session& session);

struct LessonStep {
  std::string path;
  std::string label;
  std::string example;  ///< The name of the one that it opens; empty at an end of the course.
};

/// The notes of the open scenario.
struct Lesson {
  std::string heading;
  std::vector<std::string> paragraphs = {};
  /// To the lessons before and after; none unless the scenario is an example, perhaps edited.
  std::vector<LessonStep> steps = {};
};

Lesson lesson_of(const Session& session);

}  // namespace poplab::view
