// Runs the real binary through the transcripts in tests/golden/.
//
// In a transcript, "== NAME" starts a file that is written to a scratch folder, "$ COMMAND" is run
// there by bash, and the lines after a command are what it must print. "## " starts a remark.
// DTDCHECK_ACCEPT=1 rewrites the transcripts with what was printed: read the changes as a user
// would.
//
// DTDCHECK_OTHER_PROGRAM names a folder whose `dtdcheck` is to be tested instead of this build's.
// DTDCHECK_UNDER_WINE names a folder whose `dtdcheck` runs the program for Windows. That then takes
// every command but those that end with "# POSIX", and tests/base/platform/windows.txt is added.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace golden_test {
namespace {

namespace fs = std::filesystem;

std::string read_file(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

class Transcript : public testing::TestWithParam<fs::path> {
 protected:
  void SetUp() override {
    std::string name = fs::temp_directory_path() / "dtdcheck-test-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    scratch_ = name;
    fs::create_directory(scratch_ / "work");
  }
  void TearDown() override { fs::remove_all(scratch_); }

  [[nodiscard]] std::string run(const std::string& command) const {
    const char* wine = command.ends_with("# POSIX") ? nullptr : std::getenv("DTDCHECK_UNDER_WINE");
    const char* other = wine != nullptr ? wine : std::getenv("DTDCHECK_OTHER_PROGRAM");
    std::ofstream(scratch_ / "command")
        << "cd " << (scratch_ / "work") << "\nexport LC_ALL=C PATH=\""
        << (other != nullptr ? other : DTDCHECK_BINARY_FOLDER)
        << ":$PATH\" PROJECT=\"" DTDCHECK_SOURCE_FOLDER "\"\n"
        << "export XML_CATALOG_FILES= SGML_CATALOG_FILES=\nunset NO_COLOR GITHUB_WORKSPACE\n"
        << command << '\n';
    const std::string base = scratch_.string();
    const int status = WEXITSTATUS(std::system(
        ("bash '" + base + "/command' >'" + base + "/output' 2>&1 </dev/null").c_str()));
    return read_file(scratch_ / "output") +
           (status == 0 ? "" : "[exit " + std::to_string(status) + "]\n");
  }

  [[nodiscard]] std::string replay(const std::string& transcript) const {
    std::istringstream lines(transcript);
    std::string result;
    std::ofstream file;
    for (std::string line; std::getline(lines, line);) {
      const bool is_marked =
          line.starts_with("== ") || line.starts_with("$ ") || line.starts_with("## ");
      if (is_marked) file.close();
      if (is_marked || file.is_open()) result += line + '\n';
      if (file.is_open()) file << line << '\n';
      if (line.starts_with("$ ")) result += run(line.substr(2));
      if (!line.starts_with("== ")) continue;
      const fs::path path = scratch_ / "work" / line.substr(3);
      fs::create_directories(path.parent_path());
      file.open(path);
    }
    return result;
  }

 private:
  fs::path scratch_;
};

TEST_P(Transcript, Matches) {
  const fs::path& path = GetParam();
  const std::string expected = read_file(path);
  const std::string actual = replay(expected);
  if (std::getenv("DTDCHECK_ACCEPT") != nullptr) std::ofstream(path) << actual;
  EXPECT_EQ(actual, expected);
}

std::vector<fs::path> transcripts() {
  const fs::path tests = fs::path(DTDCHECK_SOURCE_FOLDER) / "tests";
  std::vector<fs::path> paths(fs::directory_iterator(tests / "golden"), {});
  if (std::getenv("DTDCHECK_UNDER_WINE") != nullptr)
    paths.push_back(tests / "base/platform/windows.txt");
  return paths;
}

INSTANTIATE_TEST_SUITE_P(Golden, Transcript, testing::ValuesIn(transcripts()),
                         [](const auto& test) { return test.param.stem().string(); });

}  // namespace
}  // namespace golden_test
