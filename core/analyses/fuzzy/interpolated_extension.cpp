#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/fuzzy/tensor_sample.hpp"

namespace poplab {
namespace {

/// Fewer times than this are searched on true solutions as quickly as they could be interpolated.
constexpr std::size_t kLeastTimes = 12;

/// Finds where each extreme lies on an interpolant, and takes its value from a true solution there.
/// The times that no affordable interpolant resolves are searched on true solutions throughout.
class InterpolatedExtension final : public Extension {
 public:
  explicit InterpolatedExtension(ModelResponse& response) : response_(response), sample_(response) {
    for (std::size_t time = 0; time < response.time_count(); ++time) {
      place_in_rest_.push_back(rest_times_.size());
      if (!sample_.resolves(time)) rest_times_.push_back(response.times()[time]);
    }
  }

  Range cut(std::size_t time, double level) override {
    if (!sample_.resolves(time)) return rest().cut(place_in_rest_[time], level);
    const std::vector<Range> box = response_.box(level);
    Range result = Range::empty();
    for (const Point& point : sketch(time).extreme_points(0, level)) {
      result.include(is_corner(point, box) ? response_.at_all_times(point)[time]
                                           : response_.at_time(point, time));
    }
    return result;
  }

  Range cut_for_integral(std::size_t time, double level) override {
    return sample_.resolves(time) ? sketch(time).cut(0, level) : cut(time, level);
  }

  [[nodiscard]] bool is_interpolated(std::size_t time) const override {
    return sample_.resolves(time);
  }
  [[nodiscard]] bool may_fall_short() const override {
    return may_fall_short_ || (rest_ && rest_->may_fall_short());
  }

 private:
  BoxExtension& sketch(std::size_t time) {
    if (!sketch_ || time != time_) {
      sketch_.reset();
      interpolant_ = sample_.interpolant(time_ = time);
      sketch_ = extend_over_box(*interpolant_);
      may_fall_short_ |= sketch_->may_fall_short();
    }
    return *sketch_;
  }

  Extension& rest() {
    if (!rest_) {
      rest_response_ =
          std::make_unique<ModelResponse>(response_.problem(), response_.inputs(), rest_times_);
      rest_ = extend_over_box(*rest_response_);
    }
    return *rest_;
  }

  ModelResponse& response_;
  TensorSample sample_;
  std::size_t time_ = 0;
  std::unique_ptr<Response> interpolant_;
  std::unique_ptr<BoxExtension> sketch_;
  std::vector<double> rest_times_;
  std::vector<std::size_t> place_in_rest_;
  std::unique_ptr<ModelResponse> rest_response_;
  std::unique_ptr<Extension> rest_;
  bool may_fall_short_ = false;
};

}  // namespace

std::unique_ptr<Extension> extend(Response& response) {
  if (response.inputs().size() == 1) return extend_along_line(response);
  return extend_over_box(response);
}

std::unique_ptr<Extension> extend_over_time(ModelResponse& response) {
  const bool pays = response.kind() == Response::Kind::trajectory && response.inputs().size() > 1 &&
                    response.time_count() >= kLeastTimes;
  return pays ? std::make_unique<InterpolatedExtension>(response) : extend(response);
}

}  // namespace poplab
