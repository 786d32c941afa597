EXTENSION = envyfree_gtp
PG_CONFIG ?= pg_config
BUILD ?= build

CORE_SOURCES := $(wildcard src/*/*.cpp)
SERVER_SOURCES := $(wildcard src/pg/*/*.cpp)
UNIT_SOURCES := $(wildcard test/unit/*.cpp)

# Fused multiply-add is off so that every CPU rounds alike and picks the same trip.
GTP_CXXFLAGS = -std=c++20 -fopenmp-simd -ffp-contract=off -fvisibility=hidden -Isrc \
	-Wall -Wextra -Wshadow -Wno-register $(if $(filter 1,$(WERROR)),-Werror)
SERVER_CPPFLAGS = -D_GNU_SOURCE -isystem $(includedir_server)
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS

# MODULES with a link rule of our own, because MODULE_big can only put the library at the top level.
MODULES = $(BUILD)/$(EXTENSION)
OBJS = $(patsubst %.cpp,$(BUILD)/%.o,$(CORE_SOURCES) $(SERVER_SOURCES))
UNIT_OBJS = $(patsubst %.cpp,$(BUILD)/sanitized/%.o,$(CORE_SOURCES) $(UNIT_SOURCES))
SOAK_SOURCES = $(filter-out %_test.cpp,$(UNIT_SOURCES)) $(patsubst %,test/unit/%_test.cpp,evening fairness timetable)
SOAK_OBJS = $(patsubst %.cpp,$(BUILD)/%.o,$(CORE_SOURCES) $(SOAK_SOURCES))
DATA = $(wildcard src/sql/*.sql)
REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --outputdir=$(BUILD)/regress --encoding=UTF8 \
	--load-extension=postgis --load-extension=pgrouting --load-extension=$(EXTENSION)
REGRESS_PREP = $(BUILD)/regress
EXTRA_CLEAN = $(BUILD)

# The bitcode rule of PGXS ignores our flags, and the JIT has nothing to inline here.
override with_llvm = no

# The targets that run scripts install the server's packages themselves, so this file must parse without them.
PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifneq ($(PGXS),)
include $(PGXS)
else
all install installcheck:
	$(error PGXS not found: install the server's development package, or set PG_CONFIG)
endif

$(MODULES)$(DLSUFFIX): $(OBJS)
	$(CXX) -shared $(CXXFLAGS) $(OBJS) $(LDFLAGS) $(LDFLAGS_SL) -o $@

# Only src/pg is given the server's headers. -ftree-vectorize is for filling and copying our vectors, which the library
# does item by item. Not -O3: its unroll-and-jam turns the sweeps back into scalar code.
COMPILE_OPTIMIZED = $(CXX) $(CXXFLAGS) -O2 -ftree-vectorize -fPIC $(GTP_CXXFLAGS)
$(BUILD)/src/pg/%.o: GTP_CPPFLAGS = $(SERVER_CPPFLAGS)
$(BUILD)/src/%.o: src/%.cpp | $(BUILD)/standard.hpp
	@mkdir -p $(@D)
	$(COMPILE_OPTIMIZED) -include $| $(GTP_CPPFLAGS) -MMD -MP -c $< -o $@

COMPILE_SANITIZED = $(CXX) -O1 -g1 $(SANITIZE) $(GTP_CXXFLAGS)
$(BUILD)/sanitized/%.o: %.cpp | $(BUILD)/sanitized/standard.hpp
	@mkdir -p $(@D)
	$(COMPILE_SANITIZED) -include $| -MMD -MP -c $< -o $@

# Precompiling the standard headers that nearly every file reads saves a third of a build. A file must still include
# what it uses: clang-tidy reads it without them.
STANDARD_HEADERS = algorithm array cmath functional map memory numeric optional span string vector
precompile = mkdir -p $(@D) && printf '\#include <%s>\n' $(STANDARD_HEADERS) >$@ && $(1) -x c++-header $@ -o $@.gch

$(BUILD)/standard.hpp:
	$(call precompile,$(COMPILE_OPTIMIZED))

$(BUILD)/sanitized/standard.hpp:
	$(call precompile,$(COMPILE_SANITIZED))

$(BUILD)/unit-tests: $(UNIT_OBJS)
	$(CXX) $(SANITIZE) $^ -lgtest_main -lgtest -pthread -o $@

$(BUILD)/test/unit/%.o: test/unit/%.cpp
	@mkdir -p $(@D)
	$(CXX) -O2 $(GTP_CXXFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/soak: $(SOAK_OBJS)
	$(CXX) $^ -lgtest_main -lgtest -pthread -o $@

# Each harness is linked twice: with libFuzzer, and with a main() that replays inputs on the unit tests' objects.
FUZZ_OBJS = $(patsubst %.cpp,$(BUILD)/fuzz/%.o,$(CORE_SOURCES))
REPLAY_OBJS = $(patsubst %.cpp,$(BUILD)/sanitized/%.o,$(CORE_SOURCES) test/fuzz/replay.cpp)
FUZZ_HARNESSES = hours image timetable wkb

$(BUILD)/fuzz/%.o: %.cpp
	@mkdir -p $(@D)
	clang++ -O1 -gline-tables-only $(SANITIZE) -fsanitize=fuzzer-no-link $(GTP_CXXFLAGS) -Wno-pass-failed \
		-MMD -MP -c $< -o $@

$(FUZZ_HARNESSES:%=$(BUILD)/fuzz/fuzz-%): $(BUILD)/fuzz/fuzz-%: $(BUILD)/fuzz/test/fuzz/%.o $(FUZZ_OBJS)
	clang++ $(SANITIZE) -fsanitize=fuzzer $^ -o $@

$(FUZZ_HARNESSES:%=$(BUILD)/fuzz/replay-%): $(BUILD)/fuzz/replay-%: $(BUILD)/sanitized/test/fuzz/%.o $(REPLAY_OBJS)
	@mkdir -p $(@D)
	$(CXX) $(SANITIZE) $^ -o $@

$(BUILD)/fuzz/fuzz-image $(BUILD)/fuzz/fuzz-timetable: $(BUILD)/fuzz/test/fuzz/image_mutator.o
$(BUILD)/fuzz/fuzz-timetable: $(BUILD)/fuzz/test/unit/town.o
$(BUILD)/fuzz/replay-timetable: $(BUILD)/sanitized/test/unit/town.o

$(BUILD)/regress:
	mkdir -p $@

-include $(OBJS:.o=.d) $(UNIT_OBJS:.o=.d) $(SOAK_OBJS:.o=.d) $(FUZZ_OBJS:.o=.d) $(wildcard $(BUILD)/*/test/*/*.d)

uninstall: uninstall-library
uninstall-library:
	rm -f '$(DESTDIR)$(pkglibdir)/$(EXTENSION)$(DLSUFFIX)'

# The importer is linked from beside psql. Debian keeps that directory off the PATH, so there it gets a second link.
# Under DESTDIR the links are relative, so that they work both in the stage and once it is unpacked.
IMPORTER_DIR = $(datadir)/$(EXTENSION)
IMPORTER_LINKS ?= $(bindir) $(if $(filter /usr/lib/postgresql/%,$(bindir)),/usr/local/bin)
IMPORTER_FILES := $(wildcard $(addprefix importer/gtp_import/,*.py *.toml */*.py */*.sql))

# Both take a command's name and its file. A second server's installation may have taken a link over, and then it stays.
link_command = for folder in $(IMPORTER_LINKS); do \
	$(MKDIR_P) '$(DESTDIR)'$$folder && root=$(if $(DESTDIR),$$(echo $$folder | sed 's|/[^/][^/]*|/..|g; s|^/||')) && \
	ln -sf $$root'$(2)' '$(DESTDIR)'$$folder/$(1) || exit; done
unlink_command = for link in $(IMPORTER_LINKS:%='$(DESTDIR)%/$(1)'); do \
	case $$(readlink "$$link") in *'$(2)') rm -f "$$link" ;; esac; done

install: install-importer
install-importer:
	rm -rf '$(DESTDIR)$(IMPORTER_DIR)/gtp_import'
	$(MKDIR_P) $(foreach folder,$(sort $(dir $(IMPORTER_FILES))),'$(DESTDIR)$(folder:importer/%=$(IMPORTER_DIR)/%)')
	for file in $(IMPORTER_FILES:importer/%=%); do \
		$(INSTALL_DATA) importer/$$file '$(DESTDIR)$(IMPORTER_DIR)'/$$file || exit; done
	$(INSTALL_SCRIPT) importer/gtp-import '$(DESTDIR)$(IMPORTER_DIR)/gtp-import'
	$(call link_command,gtp-import,$(IMPORTER_DIR)/gtp-import)

uninstall: uninstall-importer
uninstall-importer:
	$(call unlink_command,gtp-import,$(IMPORTER_DIR)/gtp-import)
	rm -rf '$(DESTDIR)$(IMPORTER_DIR)'

# The map lies inside the importer's directory, and goes with it. Its command is linked from the same places.
MAP_DIR = $(IMPORTER_DIR)/map

install: install-map
install-map:
	rm -rf '$(DESTDIR)$(MAP_DIR)'
	$(MKDIR_P) '$(DESTDIR)$(MAP_DIR)/page'
	$(INSTALL_DATA) $(wildcard $(addprefix map/page/,*.html *.css *.js)) '$(DESTDIR)$(MAP_DIR)/page'
	$(INSTALL_DATA) map/opening.sql $(filter-out map/server.py,$(wildcard map/*.py)) '$(DESTDIR)$(MAP_DIR)'
	$(INSTALL_SCRIPT) map/server.py '$(DESTDIR)$(MAP_DIR)'
	$(call link_command,gtp-map,$(MAP_DIR)/server.py)

uninstall: uninstall-map
uninstall-map:
	$(call unlink_command,gtp-map,$(MAP_DIR)/server.py)

export BUILD PG_CONFIG

test:
	@test/run $(SUITES)

test-debian:
	@scripts/test-debian '$(RELEASE)' $(SUITES)

fuzz:
	@test/fuzz/run

soak:
	@test/soak $(INSTANCES)

demo:
	@examples/demo/run

bench:
	@bench/run

experiments:
	@BENCH=paper bench/run

lint:
	@scripts/lint

valgrind:
	@scripts/valgrind

deb dist:
	@scripts/package $@

# For scripts/lint, so that clang-tidy reads the code as the compiler does.
print-cxxflags:
	@echo $(GTP_CXXFLAGS) $(SERVER_CPPFLAGS)

.PHONY: test test-debian fuzz soak demo bench experiments lint valgrind deb dist print-cxxflags uninstall-library \
	install-importer uninstall-importer install-map uninstall-map
