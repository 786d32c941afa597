// Read-only files that all backends map, so that they hold one copy of a network between them.
//
// That copy counts against no session's memory limit.
//
// They live among the server's temporary files: backups skip them, a restart clears them, and a standby makes its own.
// A file gets its name only when it is complete and checked, and never changes after that.
#pragma once

#include <functional>
#include <memory>

#include "base/memory.hpp"
#include "pg/server/guard.hpp"

namespace gtp {

class Mapping {
public:
    // Null if the file cannot be mapped or is not of this size.
    static std::unique_ptr<Mapping> open(const std::string& path, size_t size);

    Mapping(const Mapping&) = delete;
    Mapping& operator=(const Mapping&) = delete;
    ~Mapping();

    Bytes bytes() const { return {static_cast<const std::byte*>(address_), size_}; }

private:
    explicit Mapping(size_t size) : size_(size) {}

    size_t size_;
    void* address_ = nullptr;
};

class SharedFile {
public:
    using Write = std::function<void(Bytes)>;

    struct Recipe {
        std::function<void(const Write&)> produce;
        std::function<void(Bytes)> check; // throws if what was written must not be shared
        std::function<bool()> is_current; // whether the table's other files are outdated
    };

    SharedFile(Oid table, uint64_t version, size_t size);

    // Maps the file, after making it if no backend has. Null, with a line in the log, if the disk refuses.
    std::unique_ptr<Mapping> open(const Recipe& recipe) const;

private:
    std::unique_ptr<Mapping> publish(const Recipe& recipe) const;

    Oid table_;
    size_t size_;
    std::string path_;
};

} // namespace gtp
