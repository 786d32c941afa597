// Read-only files that all backends map, so that they hold one copy of a network between them.
//
// They live among the server's temporary files: backups skip them, a restart clears them, and a standby makes its own.
// A file gets its name only when it is complete and checked, and never changes after that.
#pragma once

#include <functional>
#include <memory>

#include "base/memory.hpp"
#include "pg/guard.hpp"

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
    explicit Mapping(size_t size) : reservation_(size), size_(size) {}

    Reservation reservation_;
    size_t size_;
    void* address_ = nullptr;
};

class SharedFile {
public:
    using Write = std::function<void(size_t offset, Bytes)>;

    SharedFile(Oid table, uint64_t version, size_t size);

    // Null if no backend has made it.
    std::unique_ptr<Mapping> map() const { return Mapping::open(path_, size_); }

    // Makes the file from what `produce` writes, unless `check` throws, and removes the files that it outdates. If the
    // disk refuses, there is no file and no error.
    void publish(const std::function<void(const Write&)>& produce, const std::function<void(Bytes)>& check) const;

private:
    Oid table_;
    size_t size_;
    std::string path_;
};

} // namespace gtp
