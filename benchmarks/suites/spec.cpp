// Where a suite's spec comes from: a JSON file, or a folder of formulas or of metrics.

#include <charconv>
#include <filesystem>
#include <set>
#include <sstream>

#include "benchmarks/generators.hpp"
#include "core/format.hpp"
#include "core/limits.hpp"
#include "core/line_reader.hpp"
#include "core/output.hpp"
#include "core/writers.hpp"
#include "reductions/catalogue.hpp"
#include "reductions/sources.hpp"
#include "suites/files.hpp"
#include "suites/manifest.hpp"

namespace kcover::suites {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t most_instances = 1'000'000;

bool is_file_of(const SourceProblem& source, const fs::path& path) {
  std::string name = path.filename();
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  name.resize(without_packing(name).size());
  bool known = name.ends_with(source.extension);
  for (std::string_view rest = source.other_extensions; !known && !rest.empty();) {
    known = name.ends_with(take_word(rest));
  }
  return known && !name.starts_with('.');
}

/// Nothing for a construction without groups.
std::optional<std::uint32_t> usual_group(Construction construction, Source from = Source::cnf) {
  if (!recipe_for(from, construction).has_group) return std::nullopt;
  return static_cast<std::uint32_t>(ReduceOptions().group);
}

Json with_group(Json json, std::optional<std::uint32_t> group) {
  return group ? json.set("group", group) : json;
}

/// Their names within the folder.
std::set<std::string> files_below(const std::string& folder,
                                  const std::function<bool(const fs::path&)>& wanted) {
  std::set<std::string> names;
  for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
    // A suite that is written below its inputs must not become one of them.
    if (entry->is_directory() && fs::exists(entry->path() / "suite.json")) {
      entry.disable_recursion_pending();
    }
    const fs::path name = entry->path().lexically_relative(folder);
    if (!entry->is_directory() && wanted(name)) names.insert(name);
  }
  return names;
}

/// A metric may have any ending, so only what is hidden or plainly prose is passed over.
bool may_be_metric(const fs::path& path) {
  const std::string stem = path.stem();
  return ("/" + path.string()).find("/.") == std::string::npos && path.extension() != ".md" &&
         stem != "README" && stem != "LICENSE" && stem != "LICENCE";
}

Cloud read_cloud(const JsonInput& json) {
  json.allow_only({"shape", "clients", "k", "power", "centres", "outliers"});
  const auto count = [&](const char* key, std::uint32_t least, std::uint32_t most) {
    return static_cast<std::uint32_t>(json[key].count(least, most));
  };
  constexpr std::uint32_t most = 1'000'000;
  Cloud cloud{static_cast<CloudShape>(json["shape"].choice(shape_names)), count("clients", 1, most),
              count("k", 1, 10'000)};
  if (json.has("power")) cloud.power = count("power", 1, limits::power);
  if (json.has("centres")) cloud.centers = count("centres", 0, most);
  if (json.has("outliers")) cloud.outliers = count("outliers", 0, most);
  return cloud;
}

Ladder read_ladder(const JsonInput& json) {
  json.allow_only({"family", "construction", "gadget", "variables", "pairs", "group", "parameter"});
  const std::vector<std::string> families = family_names();
  std::vector<std::string_view> words(families.begin(), families.end());
  for (const SourceProblem& source : sources().subspan(1)) words.push_back(source.name);
  Ladder ladder{std::string(words[json["family"].choice(words)]),
                read_construction(json["construction"])};
  if (const SourceProblem* source = find_source(ladder.family)) ladder.from = source->source;
  const bool of_formulas = ladder.from == Source::cnf;
  if (!of_formulas && ladder.construction != Construction::choice) {
    json["construction"].fail("this source has the choice construction only");
  }
  if (!of_formulas && source_of(ladder.from).has_parameter) {
    ladder.parameter = json["parameter"].count(1, 100);
  } else if (json.has("parameter")) {
    json["parameter"].fail("this family has none");
  }
  if (json.has("gadget")) ladder.gadget = read_gadget(json["gadget"]);
  if (ladder.gadget == Gadget::paper && !recipe_for(ladder.from, ladder.construction).has_gadgets) {
    json["gadget"].fail("this construction has the compact gadget only");
  }
  if (json.has("pairs")) ladder.pairs = static_cast<std::uint32_t>(json["pairs"].count(1, 100'000));
  if (json.has("group")) {
    if (!usual_group(ladder.construction, ladder.from))
      json["group"].fail("this construction has no groups");
    ladder.group = static_cast<std::uint32_t>(json["group"].count(1, 64));
  } else {
    ladder.group = usual_group(ladder.construction, ladder.from);
  }
  for (const JsonInput& size : json["variables"].items()) {
    ladder.variables.push_back(
        static_cast<std::uint32_t>(size.count(1, of_formulas ? limits::exponent : 100)));
    if (!of_formulas) continue;
    const std::uint64_t next = allowed_variables(parse_family(ladder.family), size.count());
    if (next != size.count()) {
      size.fail(fmt::format("the {} family has no such size; the next is {}", ladder.family, next));
    }
  }
  return ladder;
}

}  // namespace

Shard parse_shard(const std::string& text) {
  Shard shard{0, 0};
  const char* const end = text.data() + text.size();
  const char* at = std::from_chars(text.data(), end, shard.number).ptr;
  if (at != end && *at == '/') at = std::from_chars(at + 1, end, shard.count).ptr;
  if (at != end || shard.number < 1 || shard.number > shard.count) {
    throw Error("--shard: " + quote(text) + " is not I/N with I from 1 to N, such as 2/8");
  }
  return shard;
}

Spec read_spec(const std::string& path) {
  const JsonInput json = JsonInput::read(path);
  json.allow_only({"name", "seed", "max_points", "ladders", "clouds", "max_steps"});
  Spec spec{.name = json.has("name") ? json["name"].text() : "custom"};
  if (json.has("seed")) {
    const Rational seed = json["seed"].number();
    if (seed.get_den() != 1 || !seed.get_num().fits_ulong_p()) {
      json["seed"].fail("expected a whole number from 0 to 2^64-1");
    }
    spec.seed = seed.get_num().get_ui();
  }
  if (json.has("max_points")) spec.max_points = json["max_points"].count(1, limits::points);
  if (json.has("max_steps")) spec.max_steps = json["max_steps"].count();
  if (json.has("clouds")) {
    for (const JsonInput& item : json["clouds"].items()) spec.clouds.push_back(read_cloud(item));
  }
  std::uint64_t instances = spec.clouds.size();
  if (instances > 0 && !json.has("ladders")) return spec;
  for (const JsonInput& item : json["ladders"].items()) {
    const Ladder& ladder = spec.ladders.emplace_back(read_ladder(item));
    instances += 2 * ladder.variables.size() * ladder.pairs;
  }
  if (instances == 0 || instances > most_instances) {
    json["ladders"].fail(
        fmt::format("they give {} instances, and a suite has 1 to {}", instances, most_instances));
  }
  return spec;
}

Spec spec_of_folder(const std::string& folder, const std::vector<Construction>& constructions,
                    Gadget gadget, const Control& control, std::optional<std::uint32_t> group,
                    Source from, std::optional<std::uint64_t> parameter) {
  const SourceProblem& kind = source_of(from);
  if (!fs::is_directory(folder)) throw InputError(folder, 0, "there is no such folder");
  for (const Construction construction : constructions) {
    require_options(recipe_for(from, construction), {construction, gadget});
  }
  const std::set<std::string> sources =
      files_below(folder, [&](const fs::path& path) { return is_file_of(kind, path); });
  if (sources.empty()) {
    std::string endings(kind.extension);
    for (std::string_view rest = kind.other_extensions; !rest.empty();) {
      const std::string_view ending = take_word(rest);
      endings += fmt::format("{} {}", rest.empty() ? " or" : ",", ending);
    }
    throw InputError(folder, 0, fmt::format("it has no {} file", endings));
  }
  Spec spec{.name = "formulas"};
  for (const std::string& source : sources) {
    const std::string path = fs::path(folder) / source;
    control.progress("reading " + path);
    // A bad file stops the run now, and not hours into it.
    read_problem(path, from, parameter, control);
    const std::string hash = sha256_of_path(path, control);
    for (const Construction construction : constructions) {
      const auto usual = usual_group(construction, from);
      spec.formulas.push_back({path, source, hash, construction, gadget,
                               usual && group ? group : usual, from, parameter});
    }
  }
  return spec;
}

std::string instance_text(const MetricFile& file, std::uint64_t k, const Control& control) {
  std::ostringstream text;
  write_question(text, {file.metric, k, std::nullopt, file.variant}, {}, control);
  return text.str();
}

Spec spec_of_metrics(const std::vector<std::string>& paths, const std::vector<std::uint64_t>& ks,
                     const MetricReader& read, const Control& control) {
  std::map<std::string, std::string> files;  // by their names in the suite
  const auto add = [&](const std::string& source, const std::string& path) {
    if (!files.emplace(source, path).second) throw Error("two metrics are called " + quote(source));
  };
  for (const fs::path path : paths) {
    if (!fs::is_directory(path)) {
      add(path.filename(), path);
      continue;
    }
    const auto names = files_below(path, may_be_metric);
    if (names.empty()) throw InputError(path, 0, "it has no metrics");
    for (const std::string& source : names) add(source, path / source);
  }
  Spec spec{.name = "metrics", .read_metric = read};
  for (const auto& [source, path] : files) {
    control.progress("reading " + path);
    const MetricFile file = read(path, control);
    if (ks.empty() && !file.k)
      throw InputError(path, 0, "it does not say how many balls a cover may have; give -k LIST");
    std::set<std::uint64_t> each(ks.begin(), ks.end());
    if (each.empty()) each.insert(file.k.value_or(0));
    for (const std::uint64_t k : each)
      spec.metrics.push_back({path, source, k, sha256(instance_text(file, k, control))});
  }
  return spec;
}

std::string spec_text(const Spec& spec) { return spec_json(spec).text(); }

Json spec_json(const Spec& spec) {
  std::vector<Json> items;
  items.reserve(spec.ladders.size() + spec.formulas.size());
  for (const Ladder& ladder : spec.ladders) {
    items.push_back(with_group(
        Json::object()
            .set("family", ladder.family)
            .set("construction", name(ladder.construction))
            .set("gadget", name(ladder.gadget))
            .set("variables", Json::array({ladder.variables.begin(), ladder.variables.end()}))
            .set("pairs", ladder.pairs),
        ladder.group));
    if (ladder.parameter) items.back().set("parameter", ladder.parameter);
  }
  for (const OwnFormula& own : spec.formulas) {
    items.push_back(with_source(with_group(Json::object()
                                               .set("source", own.source)
                                               .set("sha256", own.sha256)
                                               .set("construction", name(own.construction))
                                               .set("gadget", name(own.gadget)),
                                           own.group),
                                own.from, own.parameter));
  }
  std::vector<Json> clouds;
  clouds.reserve(spec.clouds.size());
  for (const Cloud& cloud : spec.clouds) {
    clouds.push_back(Json::object()
                         .set("shape", name(cloud.shape))
                         .set("clients", cloud.clients)
                         .set("k", cloud.k)
                         .set("power", cloud.power)
                         .set("centres", cloud.centers)
                         .set("outliers", cloud.outliers));
  }
  std::vector<Json> metrics;
  metrics.reserve(spec.metrics.size());
  for (const OwnMetric& own : spec.metrics) {
    metrics.push_back(
        Json::object().set("source", own.source).set("k", own.k).set("sha256", own.sha256));
  }
  Json json = Json::object()
                  .set("name", spec.name)
                  .set("seed", std::to_string(spec.seed))
                  .set("max_points", spec.max_points);
  if (spec.max_steps) json.set("max_steps", spec.max_steps);
  if (!items.empty()) json.set(spec.formulas.empty() ? "ladders" : "formulas", Json::array(items));
  if (!clouds.empty()) json.set("clouds", Json::array(clouds));
  if (!metrics.empty()) json.set("metrics", Json::array(metrics));
  return json;
}

}  // namespace kcover::suites
