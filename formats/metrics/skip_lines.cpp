#include "skip_lines.hpp"

#include <algorithm>

#include "cell_number.hpp"
#include "core/format.hpp"
#include "head.hpp"

namespace kcover {
namespace {

/// An n for each number of the line, and a t for each run of other words.
std::string outline_of(std::string_view line) {
  std::string words(line);
  for (const char delimiter : {',', ';', '|'}) std::ranges::replace(words, delimiter, ' ');
  std::string outline;
  for (std::string_view rest = words; !trim(rest).empty();) {
    const bool text = kind_of(take_word(rest)) == CellKind::text;
    if (!text || !outline.ends_with('t')) outline += text ? 't' : 'n';
  }
  return outline;
}

}  // namespace

InputError with_remedy(const LineReader& in, const InputError& error, const std::string& remedy) {
  const std::string place = InputError(in.name(), error.line(), "").what();
  return {in.name(), error.line(), std::string(error.what()).substr(place.size()) + remedy};
}

MetricFile parse_below_skipped(LineReader& in, const MetricOptions& options, Parse parse) {
  constexpr std::uint64_t most_tried = 100;
  constexpr std::size_t sample_bytes = 1 << 16;
  while (in.line() < options.skip_lines) {
    if (!in.next()) in.fail("the file ends within the lines that --skip-lines leaves out");
  }
  const std::uint64_t above = in.line();
  std::string sample(in.peek(sample_bytes));
  const bool complete = sample.size() < sample_bytes;
  if (!complete) sample.resize(sample.find_last_of("\r\n") + 1);
  std::optional<MetricFormat> format;
  try {
    return parse(in, options, format);
  } catch (const Unreadable&) {
    throw;
  } catch (const InputError& error) {
    std::string_view rest = sample;
    const std::vector<std::string_view> lines = first_lines(sample, SIZE_MAX);
    const std::string last = lines.empty() ? "" : outline_of(lines.back());
    for (std::uint64_t line = above + 1; line <= above + most_tried; ++line) {
      const std::string outline = outline_of(take_line(rest));
      const std::vector<std::string_view> next = first_lines(rest, 2);
      if (next.size() < 2) break;
      // A table can lose any rows and still be one, so the trials end where its data starts.
      const bool data = !format && last != "t" && outline == last;
      if (data && (error.line() > line || outline_of(next[0]) == last)) break;
      if (outline.empty()) continue;
      LineReader trial("", rest, {in.control().deadline, in.control().interrupt});
      std::optional<MetricFormat> found;
      try {
        parse(trial, options, found);
      } catch (const InputError& again) {
        // A sample of a longer file may fail at its end.
        if (complete || again.line() < trial.line() || trial.next()) continue;
      }
      if (format ? found != format : !found && error.line() > line) continue;
      constexpr const char* remedy = "; if the data starts after line {0}, give --skip-lines {0}";
      throw with_remedy(in, error, fmt::format(remedy, line));
    }
    throw;
  }
}

}  // namespace kcover
