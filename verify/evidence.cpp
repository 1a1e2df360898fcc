#include "evidence.hpp"

#include <filesystem>

#include "checkers/checkers.hpp"

namespace kcover {
namespace {

namespace fs = std::filesystem;

std::string free_folder(const std::string& folder) {
  fs::path path = fs::weakly_canonical(fs::absolute(folder));
  if (!path.has_filename()) path = path.parent_path();
  if (fs::exists(path) && !(fs::is_directory(path) && fs::is_empty(path))) {
    throw Error(folder + ": the certificate needs a new or empty folder");
  }
  std::error_code failed;  // making the draft in it reports the cause
  fs::create_directories(path.parent_path(), failed);
  return path;
}

std::string certificate_fault(const Question& question, const std::string& folder,
                              const VerifyRun& run, const Control& control) {
  // The cap on memory is meant for a stranger's proof.
  const CertificateCheck check = check_certificate(question, folder, control, UINT64_MAX);
  if (check.unchecked && run.verdict != Verdict::mismatch) {
    throw Error("cannot check the certificate: " + check.fault);
  }
  if (!check.valid) return "the solver's certificate is invalid: " + check.fault;
  const bool proved =
      within_budget(question, check) == (run.solution.status == Status::within_budget);
  return proved ? "" : "the solver's certificate does not prove its answer";
}

}  // namespace

Evidence::Evidence(const std::string& folder)
    : folder_(free_folder(folder)),
      scratch_(fs::path(folder_).parent_path()),
      draft_(scratch_.file("draft")) {
  fs::create_directory(draft_);
}

std::string Evidence::proof_path() const { return draft_ + "/formula.drat"; }

std::string Evidence::run_path() const { return scratch_.file("run"); }

void Evidence::add_formula(const Formula& formula, const std::optional<Model>& model) const {
  write_file(draft_ + "/formula.cnf", [&](std::ostream& out) { write_formula(out, formula); });
  if (!model) return;
  fs::remove(proof_path());
  write_file(draft_ + "/formula.model", [&](std::ostream& out) { write_model(out, *model); });
}

void Evidence::add_run(VerifyRun& run, const Instance& instance, const ReductionMap* map,
                       const Control& control) const {
  const std::string part = run_path();
  if (run.verdict == Verdict::unknown) {
    fs::remove_all(part);
    return;
  }
  const std::string title(run.construction ? name(*run.construction) : "instance");
  if (!run.solution.certified) {
    if (run.verdict == Verdict::mismatch) return;  // which matters more than its certificate
    throw Error(folder_ + ": the certificate of the " + title + " run could not be written");
  }
  control.progress("checking the certificate");
  write_file(part + "/instance.kcover",
             [&](std::ostream& out) { write_instance(out, instance, {}, control); });
  if (map != nullptr) {
    write_file(part + "/instance.map", [&](std::ostream& out) { write_map(out, *map); });
  }
  const std::string fault = certificate_fault(question_of(instance), part, run, control);
  fs::rename(part, draft_ + "/" + title);
  run.certified = fault.empty();
  if (run.certified || run.verdict == Verdict::mismatch) return;
  run.verdict = Verdict::mismatch;
  run.fault = fault;
}

void Evidence::publish() const { fs::rename(draft_, folder_); }

}  // namespace kcover
