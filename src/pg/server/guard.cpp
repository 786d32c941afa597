#include "pg/server/guard.hpp"

#include <cstring>
#include <new>

namespace gtp {
namespace {

int sqlstate_of(ErrorKind kind) {
    switch (kind) {
    case ErrorKind::bad_value:
        return ERRCODE_INVALID_PARAMETER_VALUE;
    case ErrorKind::null_value:
        return ERRCODE_NULL_VALUE_NOT_ALLOWED;
    case ErrorKind::missing_column:
        return ERRCODE_UNDEFINED_COLUMN;
    case ErrorKind::wrong_type:
        return ERRCODE_DATATYPE_MISMATCH;
    case ErrorKind::no_such_network:
        return ERRCODE_UNDEFINED_TABLE;
    case ErrorKind::not_a_network:
        return ERRCODE_WRONG_OBJECT_TYPE;
    case ErrorKind::not_permitted:
        return ERRCODE_INSUFFICIENT_PRIVILEGE;
    case ErrorKind::unsupported:
        return ERRCODE_FEATURE_NOT_SUPPORTED;
    case ErrorKind::past_limit:
        return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case ErrorKind::out_of_memory:
        return ERRCODE_OUT_OF_MEMORY;
    case ErrorKind::damaged:
        return ERRCODE_DATA_CORRUPTED;
    case ErrorKind::too_new:
        return ERRCODE_T_R_SERIALIZATION_FAILURE;
    }
    return ERRCODE_INTERNAL_ERROR;
}

// Copies text that has to outlive an exception, without the risk of raising an error in its handler.
const char* keep(std::string_view text) noexcept {
    auto* const copy = static_cast<char*>(palloc_extended(text.size() + 1, MCXT_ALLOC_NO_OOM | MCXT_ALLOC_ZERO));
    return copy == nullptr ? "out of memory" : static_cast<char*>(std::memcpy(copy, text.data(), text.size()));
}

void send(int level, int sqlstate, const char* text, const char* detail, const char* hint) {
    ereport(level, (sqlstate != 0 ? errcode(sqlstate) : 0, errmsg_internal("%s", text),
                    *detail != '\0' ? errdetail_internal("%s", detail) : 0, *hint != '\0' ? errhint("%s", hint) : 0));
}

// Null if there is no memory for the copy: raising that error would skip the destructors that the guard is there for.
ErrorData* copy_current_error() {
    ErrorData* volatile copy = nullptr;
    PG_TRY();
    { copy = CopyErrorData(); }
    PG_CATCH();
    { copy = nullptr; }
    PG_END_TRY();
    return copy;
}

} // namespace

void guard_server_call(void (*work)(void*), void* state) {
    MemoryContextData* const caller_context = CurrentMemoryContext;
    ErrorData* volatile error = nullptr;
    volatile bool raised = false;
    std::exception_ptr thrown;
    PG_TRY();
    {
        // An exception that left this block would leave the server's jump buffer dangling.
        try {
            work(state);
        } catch (...) {
            thrown = std::current_exception();
        }
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller_context);
        raised = true;
        error = copy_current_error();
        MemoryContextSwitchTo(caller_context);
        FlushErrorState();
    }
    PG_END_TRY();

    if (error != nullptr) {
        throw ServerError{error};
    }
    if (raised) {
        throw std::bad_alloc();
    }
    if (thrown) {
        std::rethrow_exception(thrown);
    }
}

void guard_own_code(void (*work)(void*), void* state) {
    ErrorData* server_error = nullptr;
    int sqlstate = ERRCODE_INTERNAL_ERROR;
    const char* text = "unexpected exception in envyfree_gtp";
    const char* detail = "";
    const char* hint = "";
    try {
        work(state);
        return;
    } catch (const ServerError& error) {
        server_error = error.data;
    } catch (const Error& error) {
        sqlstate = sqlstate_of(error.kind);
        text = keep(error.message.text);
        detail = keep(error.message.detail);
        hint = keep(error.message.hint);
    } catch (const std::bad_alloc&) {
        sqlstate = ERRCODE_OUT_OF_MEMORY;
        text = "out of memory";
    } catch (const std::exception& error) {
        detail = keep(error.what());
    } catch (...) {
        detail = "Its type is unknown.";
    }

    if (server_error != nullptr) {
        ReThrowError(server_error);
    }
    send(ERROR, sqlstate, text, detail, hint);
}

void send_report(Severity severity, const Message& message) {
    const int level = severity == Severity::log ? LOG : severity == Severity::notice ? NOTICE : WARNING;
    call_server([&] { send(level, 0, message.text.c_str(), message.detail.c_str(), message.hint.c_str()); });
}

} // namespace gtp
