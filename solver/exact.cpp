#include "exact.hpp"

#include "counting.hpp"
#include "turns/turns.hpp"

namespace kcover {

void measure(Ball& ball, const Lengths& lengths, const Rounding& rounding) {
  if (!rounding.measure) return lengths.distances().take_root(ball);
  ball.radius = rounding.measure(lengths, ball);
}

void run_searches(MetricView metric, Inquiry& inquiry, const Rounding& rounding, Effort* asker) {
  const Variant& variant = inquiry.question.variant;
  const bool counts = inquiry.exclusions.empty();
  if (counts && variant.is_plain() && !inquiry.settled()) settle_by_counting(metric, inquiry);
  if (inquiry.settled()) return;
  Views views(metric, rounding.grid, inquiry);
  if (rounding.measure) inquiry.grid = views.lengths()->distances().base_unit();
  if (rounding.measure || (variant.power > 1 && inquiry.depth == 0)) {
    inquiry.measure = [&](Ball& ball) { measure(ball, views.lengths(inquiry), rounding); };
  }
  if (counts && !variant.is_plain()) cover_by_counting(views, inquiry);
  if (!inquiry.settled()) take_turns(views, inquiry, asker);
}

void settle(MetricView metric, Inquiry& inquiry, const Rounding& rounding) {
  try {
    run_searches(metric, inquiry, rounding);
    if (!inquiry.settled()) {
      inquiry.control.note("--search " + inquiry.context.extras.search +
                           " does not suit this instance");
    }
  } catch (const Stopped&) {
    inquiry.stopped = true;
    if (!inquiry.settled() && !inquiry.trouble.empty()) {
      inquiry.control.note("when it was stopped, " + inquiry.trouble);
    }
  } catch (const LimitError& error) {
    if (!inquiry.best()) throw;
    inquiry.control.note(std::string("the exact solver gave up; ") + error.what());
  }
}

Solution solve_as_given(const Question& question, unsigned threads, const Control& control) {
  Context context({.threads = threads}, control);
  Inquiry inquiry(question, context);
  inquiry.tolerant = question.is_rounded();
  settle(question.metric, inquiry);
  return inquiry.solution();
}

}  // namespace kcover
