// Advisory locks of our own. Waiting for one can be cancelled, and an abort releases it.
#pragma once

#include "pg/server/server.hpp"

namespace gtp {

// SQL's advisory locks use 1 and 2.
enum class LockClass : uint16 { new_name = 0x6774, shared_file = 0x6775 };

inline LOCKTAG lock_tag(LockClass kind, Oid object, uint32 part = 0) {
    LOCKTAG tag;
    SET_LOCKTAG_ADVISORY(tag, MyDatabaseId, object, part, static_cast<uint16>(kind));
    return tag;
}

} // namespace gtp
