#include "core/simulate/sde/block.hpp"

#include "core/model/machine/wide_vectors.hpp"

namespace poplab {
namespace {

using Stepping = Scheme::Stepping;
using Out = double* __restrict;

POPLAB_WIDE_VECTORS void set_noise_increment(Out noise_increment, const double* factor,
                                             const float* normal, double root) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) noise_increment[i] = factor[i] * (normal[i] * root);
}

POPLAB_WIDE_VECTORS void add_noise_increment(Out noise_increment, const double* factor,
                                             const float* normal, double root) {
  for (std::size_t i = 0; i < kBlockWidth; ++i)
    noise_increment[i] += factor[i] * (normal[i] * root);
}

POPLAB_WIDE_VECTORS void predict_sum(Out guess, Out base, const double* now, const double* drift,
                                     const double* noise_increment, double half) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double push = half * drift[i];
    base[i] = now[i] + (push + noise_increment[i]);
    guess[i] = base[i] + push;
  }
}

POPLAB_WIDE_VECTORS void predict_product(Out guess, Out base, const double* now,
                                         const double* drift, const double* noise_increment,
                                         double half) {
  const QuickExp quick_exp = kQuickExp;
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double push = half * drift[i];
    const double growth = quick_exp(noise_increment[i]);
    base[i] = (now[i] + push) * growth;
    guess[i] = base[i] + push * growth;
  }
}

POPLAB_WIDE_VECTORS void step_sum_once(Out guess, Out base, const double* drift,
                                       const double* noise_increment, double lead, double half) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    base[i] += lead * drift[i] + noise_increment[i];
    guess[i] = base[i] + half * drift[i];
  }
}

/// The same in one pass, for a single noise.
POPLAB_WIDE_VECTORS void step_single_noise_once(Out guess, Out base, const double* drift,
                                                const double* factor, const float* normal,
                                                double root, double lead, double half) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    base[i] += lead * drift[i] + factor[i] * (normal[i] * root);
    guess[i] = base[i] + half * drift[i];
  }
}

POPLAB_WIDE_VECTORS void step_product_once(Out guess, Out base, const double* drift,
                                           const double* noise_increment, double lead,
                                           double half) {
  const QuickExp quick_exp = kQuickExp;
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double growth = quick_exp(noise_increment[i]);
    base[i] = (base[i] + lead * drift[i]) * growth;
    guess[i] = base[i] + half * drift[i] * growth;
  }
}

/// Read off the bits, which vectorise. An undefined value may count as either.
POPLAB_WIDE_VECTORS bool are_positive(const double* value) {
  std::uint64_t signs = 0;
  for (std::size_t i = 0; i < kBlockWidth; ++i)
    signs |= bits_of(value[i]) | (bits_of(value[i]) - 1);
  return signs >> 63U == 0;
}

/// A guess that falls to the floor takes its base along, or the path would come back to life.
POPLAB_WIDE_VECTORS void land(Out guess, Out base, const double* floor) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double lowest = floor[i];
    const double kept = base[i];
    base[i] = guess[i] <= lowest ? lowest : kept;
    guess[i] = guess[i] < lowest ? lowest : guess[i];
  }
}

/// Where the guess left the drift's domain it stands, so that a threshold on the way is still seen.
POPLAB_WIDE_VECTORS void finish(Out value, const double* base, const double* drift,
                                const double* guess, double half) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double sum = base[i] + half * drift[i];
    const double fallback = guess[i];
    value[i] = std::isnan(sum) ? fallback : sum;
  }
}

POPLAB_WIDE_VECTORS void subtract_squares(Out sum, const double* term, double factor) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) sum[i] -= factor * term[i] * term[i];
}

POPLAB_WIDE_VECTORS void grow(Out value, const double* initial, const double* logarithm) {
  const QuickExp quick_exp = kQuickExp;
  for (std::size_t i = 0; i < kBlockWidth; ++i) value[i] = initial[i] * quick_exp(logarithm[i]);
}

/// Beyond the range of `grow` a value is 0 or infinite.
POPLAB_WIDE_VECTORS void saturate(Out value, const double* logarithm, double least,
                                  double greatest) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double kept = logarithm[i] < least ? 0 : value[i];
    value[i] = logarithm[i] > greatest ? kept * kInfinity : kept;
  }
}

POPLAB_WIDE_VECTORS void raise_to(Out value, const double* floor) {
  for (std::size_t i = 0; i < kBlockWidth; ++i)
    value[i] = value[i] < floor[i] ? floor[i] : value[i];
}

/// On the floor only an upward drift counts; an undefined one, such as 0 log 0, does not.
POPLAB_WIDE_VECTORS void ground(Out kept, const double* drift, const double* value,
                                const double* floor) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double upward = drift[i] > 0 ? drift[i] : 0;
    kept[i] = value[i] == floor[i] ? upward : drift[i];
  }
}

}  // namespace

Block::Block(const Simulation& simulation)
    : simulation_(simulation),
      model_(*simulation.problem.model),
      scheme_(simulation),
      past_programs_(model_),
      past_(past_programs_),
      history_(past_programs_, simulation.problem.start),
      at_start_(scheme_.at_start),
      at_end_(scheme_.at_end),
      next_start_(scheme_.at_start),
      components_(model_.variables.size()),
      normals_(model_.noises.size()),
      increments_(normals_.size()),
      summed_(normals_.size() * kBlockWidth) {
  for (Expr expr = 0; expr < model_.graph.size(); ++expr) {
    const Node node = model_.graph[expr];
    uses_time_ = uses_time_ || node.op == Op::time;
  }
}

void Block::set_parameters(std::size_t first_replicate, std::size_t lane) {
  const Problem& problem = simulation_.problem;
  std::vector<double> values = problem.parameters;
  for (const RandomInput& input : simulation_.inputs) {
    const RandomStream stream(simulation_.seed, model_.parameters[input.parameter].name);
    const double uniform = stream.uniform(static_cast<std::uint32_t>(first_replicate + lane));
    values[input.parameter] = input.law.quantile(Tails::at(uniform));
  }
  past_.begin(first_, values, {problem.start, problem.start});
  at_start_.set_parameters(first_.parameters, lane);
  at_end_.set_parameters(first_.parameters, lane);
  next_start_.set_parameters(first_.parameters, lane);
  history_.set_parameters(first_.parameters, lane);
  for (std::size_t i = 0; i < components_.size(); ++i) {
    components_[i].initial[lane] = first_.initial[i];
    components_[i].floor[lane] = first_.initial[i] >= 0 ? 0.0 : -kInfinity;
  }
}

void Block::begin(std::size_t first_replicate, Manner manner) {
  manner_ = manner;
  owed_ = 0;
  if (manner.measures_stiffness) has_touched_zero_ = has_rebounded_ = false;
  if (!has_parameters_ || !simulation_.inputs.empty()) {
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) set_parameters(first_replicate, lane);
  }
  has_parameters_ = true;
  for (std::size_t j = 0; j < normals_.size(); ++j) {
    normals_[j].seed(RandomStream(simulation_.seed, model_.noises[j]),
                     static_cast<std::uint32_t>(first_replicate));
  }
  for (std::size_t i = 0; i < components_.size(); ++i) {
    Component& component = components_[i];
    std::copy(component.initial.begin(), component.initial.end(), at_start_.variable(i));
    std::fill_n(at_start_.variable(components_.size() + i), kBlockWidth, 0.0);
    component.corrected = component.moved = {};
  }
  history_.clear();
  evaluate(at_start_, 0);
}

double* Block::stepped(BlockMachine& machine, std::size_t index) const {
  const bool is_logarithm = scheme_.parts[index].stepping == Stepping::logarithmic;
  return machine.variable(is_logarithm ? components_.size() + index : index);
}

void Block::publish(BlockMachine& machine, std::size_t index) const {
  const Scheme::Part& part = scheme_.parts[index];
  if (part.stops_at_zero) raise_to(machine.variable(index), components_[index].floor.data());
  if (part.stepping == Stepping::logarithmic && part.is_read)
    grow(machine.variable(index), components_[index].initial.data(), stepped(machine, index));
}

void Block::evaluate(BlockMachine& machine, double elapsed) {
  const bool ends_step = &machine == &at_end_;
  if (uses_time_) {
    // Just inside the step, so that a jump on its edge falls on the right side.
    const double start = simulation_.problem.start;
    const double inset = 4 * time_resolution(elapsed, {start, start + elapsed}) + 1e-100;
    std::fill_n(machine.time(), kBlockWidth, start + elapsed + (ends_step ? -inset : inset));
  }
  if (!model_.delays.empty()) history_.visit(machine, elapsed, ends_step);
  machine.run();
}

void Block::draw_increments() {
  for (std::size_t j = 0; j < normals_.size(); ++j) {
    increments_[j] = normals_[j].next();
    if (manner_.draws == 1) continue;
    float* sum = &summed_[j * kBlockWidth];
    std::copy_n(increments_[j], kBlockWidth, sum);
    for (int draw = 1; draw < manner_.draws; ++draw) {
      const float* more = normals_[j].next();
      for (std::size_t i = 0; i < kBlockWidth; ++i) sum[i] += more[i];
    }
    increments_[j] = sum;
  }
}

void Block::add_up_noise(std::size_t index, double step, Lanes& noise_increment) {
  const Scheme::Part& part = scheme_.parts[index];
  const double root = std::sqrt(step / manner_.draws);
  if (part.noise_terms.empty()) noise_increment = {};
  for (const Scheme::NoiseTerm& each : part.noise_terms) {
    const double* factor = at_start_.output(each.output);
    if (&each == part.noise_terms.data()) {
      set_noise_increment(noise_increment.data(), factor, increments_[each.noise], root);
    } else {
      add_noise_increment(noise_increment.data(), factor, increments_[each.noise], root);
    }
    if (part.stepping == Stepping::geometric)
      subtract_squares(noise_increment.data(), factor, step / 2);
  }
}

const double* Block::drift(BlockMachine& machine, std::size_t index, Lanes& room) const {
  if (!scheme_.parts[index].stops_at_zero) return machine.output(index);
  ground(room.data(), machine.output(index), machine.variable(index),
         components_[index].floor.data());
  return room.data();
}

void Block::predict(std::size_t index, double step) {
  Lanes noise_increment;
  add_up_noise(index, step, noise_increment);
  Lanes room;
  const auto move =
      scheme_.parts[index].stepping == Stepping::geometric ? predict_product : predict_sum;
  move(stepped(at_end_, index), components_[index].base.data(), stepped(at_start_, index),
       drift(at_start_, index, room), noise_increment.data(), step / 2);
  publish(at_end_, index);
}

void Block::correct(std::size_t index, double step) {
  Lanes room;
  finish(stepped(at_start_, index), components_[index].base.data(), drift(at_end_, index, room),
         stepped(at_end_, index), step / 2);
  publish(at_start_, index);
}

/// Corrects the last step and predicts the next, both with the drift at the last guess.
void Block::step_evaluating_once(std::size_t index, double step) {
  const Scheme::Part& part = scheme_.parts[index];
  Component& component = components_[index];
  if (owed_ == 0) copy_lanes(stepped(at_start_, index), component.base.data());
  Lanes room;
  const bool is_clear = owed_ > 0 && component.is_clear_of_floor;
  const double* push = is_clear ? at_start_.output(index) : drift(at_start_, index, room);
  double* guess = stepped(next_start_, index);
  const double half = step / 2;
  if (part.noise_terms.size() == 1 && part.stepping != Stepping::geometric) {
    const auto [noise, output] = part.noise_terms[0];
    step_single_noise_once(guess, component.base.data(), push, at_start_.output(output),
                           increments_[noise], std::sqrt(step / manner_.draws), owed_ + half, half);
  } else {
    Lanes noise_increment;
    add_up_noise(index, step, noise_increment);
    const auto move = part.stepping == Stepping::geometric ? step_product_once : step_sum_once;
    move(guess, component.base.data(), push, noise_increment.data(), owed_ + half, half);
  }
  if (!part.stops_at_zero) return publish(next_start_, index);
  component.is_clear_of_floor = are_positive(guess);
  if (!component.is_clear_of_floor) land(guess, component.base.data(), component.floor.data());
}

void Block::settle() {
  for (std::size_t i = 0; i < components_.size(); ++i) {
    Lanes room;
    finish(stepped(next_start_, i), components_[i].base.data(), drift(at_start_, i, room),
           stepped(at_start_, i), owed_);
    publish(next_start_, i);
  }
  owed_ = 0;
  std::swap(at_start_, next_start_);
  at_start_.run();
}

void Block::measure_stiffness(std::size_t index, double step) {
  Component& component = components_[index];
  const double* now = stepped(at_start_, index);
  const double* guess = stepped(at_end_, index);
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    const double change = step * (at_end_.output(index)[i] - at_start_.output(index)[i]);
    const bool is_on_floor = guess[i] == 0 && scheme_.parts[index].stops_at_zero;
    has_touched_zero_ = has_touched_zero_ || (is_on_floor && now[i] > 0);
    has_rebounded_ = has_rebounded_ || (has_touched_zero_ && scheme_.parts[index].stops_at_zero &&
                                        now[i] == 0 && at_start_.output(index)[i] > 0);
    // An overflow that pushes back is an overshoot; one that pushes on is a true escape.
    const bool overshoots = change * (guess[i] - now[i]) < 0;
    if (is_on_floor || !std::isfinite(guess[i] - now[i]) || !(overshoots || std::isfinite(change)))
      continue;
    component.corrected[i] += std::abs(change);
    component.moved[i] += std::abs(guess[i] - now[i]);
  }
}

double Block::stiffness() const {
  double worst = 0;
  for (const Component& component : components_) {
    Lanes ratios;
    for (std::size_t i = 0; i < kBlockWidth; ++i) {
      const double ratio = component.corrected[i] / component.moved[i];
      ratios[i] = std::isnan(ratio) ? 0 : ratio;
    }
    const auto quartile = ratios.begin() + 3 * kBlockWidth / 4;
    std::nth_element(ratios.begin(), quartile, ratios.end());
    worst = std::max(worst, *quartile);
  }
  return worst;
}

void Block::step(double elapsed, double next_elapsed) {
  const double length = next_elapsed - elapsed;
  draw_increments();
  if (manner_.evaluates_once) {
    for (std::size_t i = 0; i < components_.size(); ++i) step_evaluating_once(i, length);
    owed_ = length / 2;
    std::swap(at_start_, next_start_);
    return at_start_.run();
  }
  for (std::size_t i = 0; i < components_.size(); ++i) predict(i, length);
  evaluate(at_end_, next_elapsed);
  for (std::size_t i = 0; manner_.measures_stiffness && i < components_.size(); ++i)
    measure_stiffness(i, length);
  for (std::size_t i = 0; i < components_.size(); ++i) correct(i, length);
  evaluate(at_start_, next_elapsed);
}

void Block::report(double* values) {
  if (owed_ > 0) settle();
  if (scheme_.watches_logarithm) {
    const std::size_t index = simulation_.problem.quantity;
    if (scheme_.parts[index].is_read) {
      copy_lanes(at_start_.variable(index), values);
    } else {
      grow(values, components_[index].initial.data(), watched());
    }
    saturate(values, watched(), kQuickExp.least, kQuickExp.greatest);
  } else {
    copy_lanes(watched(), values);
  }
}

}  // namespace poplab
