#include "web/view/course.hpp"

#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario titled(const std::string& title) {
  return {"y = a", "`a`: 1", "", "", "`title`: `" + title + "`, `notes`: `One\\ntwo.\\n\\nThree.`"};
}

/// A course of three, with the scenario of this title open.
Workbench course_at(const std::string& title) {
  Workbench bench(titled(title));
  bench.session.add_example("a", "growth", titled("A").text());
  bench.session.add_example("b", "growth", titled("B").text());
  bench.session.add_example("c", "noise", titled("C").text());
  return bench;
}

std::string way_from(const Workbench& bench) {
  const view::Lesson lesson = view::lesson_of(bench.session);
  std::string way = lesson.heading;
  for (const view::LessonStep& step : lesson.steps) way += " " + step.path + "=" + step.example;
  return way;
}

TEST_CASE("a lesson leads to its neighbours, also once it is edited") {
  CHECK(way_from(course_at("A")) == "Lesson 1 of 3 lesson.previous= lesson.next=b");
  CHECK(way_from(course_at("C")) == "Lesson 3 of 3 lesson.previous=b lesson.next=");
  Workbench middle = course_at("B");
  middle.type("parameters.a", "2");
  CHECK(way_from(middle) == "Lesson 2 of 3 lesson.previous=a lesson.next=c");
}

TEST_CASE("a scenario outside the course has its notes, and no neighbours") {
  const Workbench bench = course_at("Mine");
  CHECK(way_from(bench) == "About this example");
  CHECK(view::lesson_of(bench.session).paragraphs ==
        std::vector<std::string>{"One\ntwo.", "Three."});
}

TEST_CASE("the course numbers its lessons throughout, and heads each chapter once") {
  const Workbench bench = course_at("A");
  const view::Language& say = bench.session.language();
  std::string listed;
  for (const view::CourseEntry& entry : view::course_of(bench.session))
    listed += "[" + entry.chapter + "]" + entry.title;
  CHECK(listed == "[" + say("chapter.growth") + "]1. A[]2. B[" + say("chapter.noise") + "]3. C");
}

}  // namespace
}  // namespace poplab::test
