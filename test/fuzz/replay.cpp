// replay-NAME                    runs the harness on its seeds
// replay-NAME FILE...            runs it on these inputs
// replay-NAME --seeds DIRECTORY  writes the seeds there
#include <fstream>
#include <iterator>

#include "harness.hpp"

int main(int argc, char** argv) {
    using namespace gtp::fuzz;
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    if (arguments.empty()) {
        for (const auto& seed : seeds()) {
            LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t*>(seed.data()), seed.size());
            expect(accepted, "a seed is accepted");
        }
    } else if (arguments.size() == 2 && arguments[0] == "--seeds") {
        int number = 0;
        for (const auto& seed : seeds()) {
            std::ofstream file(gtp::concat(arguments[1], "/seed-", ++number), std::ios::binary);
            expect(file.write(reinterpret_cast<const char*>(seed.data()), seed.size()).good(), "a seed is written");
        }
    } else {
        for (const std::string& name : arguments) {
            std::ifstream file(name, std::ios::binary);
            expect(file.good(), "an input can be read");
            const std::vector<uint8_t> input(std::istreambuf_iterator<char>(file), {});
            LLVMFuzzerTestOneInput(input.data(), input.size());
        }
    }
}
