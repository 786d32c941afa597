#include "pg/spi.hpp"

namespace gtp {
namespace {

struct RowReceiver {
    DestReceiver base; // first, since the server passes a pointer to it back
    const std::function<void(const Row&)>* visit;
    MemoryContext row_context;
};

bool receive_row(TupleTableSlot* slot, DestReceiver* base) {
    const auto* const receiver = reinterpret_cast<RowReceiver*>(base);
    slot_getallattrs(slot);
    MemoryContextData* const outer = MemoryContextSwitchTo(receiver->row_context);
    called_by_server([&] { (*receiver->visit)(Row(*slot)); });
    MemoryContextSwitchTo(outer);
    if (!receiver->row_context->isReset) {
        MemoryContextReset(receiver->row_context);
    }
    return true;
}

// Call under call_server(). With a receiver it only reads.
void run(const char* sql, Parameters parameters, RowReceiver* receiver) {
    // Compiling cannot be cancelled, and PostGIS's cost estimates set it off for queries that gain nothing by it.
    const int settings = NewGUCNestLevel();
    set_config_option("jit", "off", PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE, true, 0, false);
    SPI_connect();
    SPIExecuteOptions options = {};
    options.params = makeParamList(parameters.size());
    ParamExternData* slot = options.params->params;
    for (const Parameter& parameter : parameters) {
        *slot++ = {parameter.value, parameter.is_null, PARAM_FLAG_CONST, parameter.type};
    }
    if (receiver != nullptr) {
        receiver->row_context = AllocSetContextCreate(CurrentMemoryContext, "envyfree_gtp row", ALLOCSET_DEFAULT_SIZES);
        options.dest = &receiver->base;
        options.read_only = true;
    }
    if (const int status = SPI_execute_extended(sql, &options); status < 0) {
        elog(ERROR, "SPI_execute_extended failed: %s", SPI_result_code_string(status));
    }
    SPI_finish();
    AtEOXact_GUC(true, settings);
}

} // namespace

std::string_view varlena_bytes(Datum value) {
    auto* bytes = reinterpret_cast<varlena*>(DatumGetPointer(value));
    if (VARATT_IS_EXTERNAL(bytes) || VARATT_IS_COMPRESSED(bytes)) {
        bytes = call_server([&] { return pg_detoast_datum_packed(bytes); });
    }
    return {VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes)};
}

void for_each_row(const std::string& sql, Parameters parameters, const std::function<void(const Row&)>& visit) {
    const auto ignore = [](DestReceiver*, auto...) {};
    RowReceiver receiver = {{receive_row, ignore, ignore, ignore, DestNone}, &visit, nullptr};
    call_server([&] { run(sql.c_str(), parameters, &receiver); });
}

void execute(const std::string& sql, Parameters parameters) {
    call_server([&] { run(sql.c_str(), parameters, nullptr); });
}

Datum text_datum(std::string_view text) {
    return call_server([&] { return PointerGetDatum(cstring_to_text_with_len(text.data(), text.size())); });
}

Datum bytea_datum(Bytes bytes) { return text_datum({reinterpret_cast<const char*>(bytes.data()), bytes.size()}); }

ScratchContext::ScratchContext()
    : outer_(CurrentMemoryContext), own_(call_server([] {
          return AllocSetContextCreate(CurrentMemoryContext, "envyfree_gtp scratch", ALLOCSET_DEFAULT_SIZES);
      })) {
    MemoryContextSwitchTo(own_);
}

// A server error in flight lives in this context, which then goes with its parent when the transaction aborts.
ScratchContext::~ScratchContext() {
    MemoryContextSwitchTo(outer_);
    if (std::uncaught_exceptions() == 0) {
        MemoryContextDelete(own_);
    }
}

} // namespace gtp
