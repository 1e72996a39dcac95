# The tests of src/core without R, for sanitizers and other compilers. From the root of the sources:
#   make -f tests/core/Makefile run
# Set CXX, FLAGS, KERNEL_FLAGS (added for the kernels), RUN (an emulator) and ARGS (for doctest).
# Give each kind of build its own NAME.
NAME ?= plain
FLAGS ?= -O1
DOCTEST ?= /usr/include/doctest
EIGEN ?= $(shell Rscript -e 'cat(system.file("include", package = "RcppEigen"))')
EIGEN := $(EIGEN)
BUILD := .build/$(NAME)
COMPILE := -std=c++17 -I. -Isrc -isystem "$(EIGEN)" -isystem $(DOCTEST) -DEIGEN_DONT_PARALLELIZE
# gcc takes the files of a unit for headers, and so warns of their unnamed namespaces.
WARNINGS := -Wall -Wextra -Wpedantic -Werror -Wno-subobject-linkage -Wno-unknown-warning-option

# Templates are slow to compile, so the files of a folder make one unit, and the folders that use
# Eigen share the unit "eigen". Each kernel file sets its own target, and stands alone. Clang's
# analyser looks into the files that a "UnifiedSource" includes.
KERNELS := $(wildcard src/core/updaters/kernels_*.cpp)
EIGEN_FOLDERS := $(addprefix src/core/,heuristics polish problem runner simd updaters)
OTHER_FOLDERS := $(filter-out $(EIGEN_FOLDERS),$(patsubst %/,%,$(wildcard src/core/*/)))
CORE_UNITS := $(patsubst %,$(BUILD)/%/UnifiedSource.cpp,eigen $(OTHER_FOLDERS))
TEST_UNIT := $(BUILD)/tests/core/UnifiedSource.cpp
GLUE_UNIT := $(BUILD)/src/UnifiedSource.cpp
ALONE := $(KERNELS) tests/core/main.cpp
OBJECTS := $(patsubst %.cpp,%.o,$(CORE_UNITS) $(TEST_UNIT) $(ALONE:%=$(BUILD)/%))
GLUE_COMPILE = $(COMPILE) -isystem "$(shell Rscript -e 'cat(R.home("include"))')" \
  -isystem "$(shell Rscript -e 'cat(system.file("include", package = "Rcpp"))')"

.PHONY: build run warnings tidy always
.SECONDARY:

build: $(BUILD)/tests.exe

run: build
	$(RUN) $(BUILD)/tests.exe --no-intro $(ARGS)

$(BUILD)/tests.exe: $(OBJECTS)
	$(CXX) $(FLAGS) -pthread $^ -o $@

# A unit is rewritten only when it gains or loses a file.
unit_files = $(sort $(wildcard $(addsuffix /*.cpp,$(if $(filter eigen,$1),$(EIGEN_FOLDERS),$1))))
$(BUILD)/%/UnifiedSource.cpp: always
	@mkdir -p $(@D)
	@printf '#include "%s"  // NOLINT(bugprone-suspicious-include)\n' \
	  $(filter-out $(ALONE) src/RcppExports.cpp,$(call unit_files,$*)) > $@.new
	@cmp -s $@.new $@ || cp $@.new $@

$(KERNELS:%.cpp=$(BUILD)/%.o): override FLAGS += $(KERNEL_FLAGS)
# This is doctest's own code, which is slow to optimise and hardly runs.
$(BUILD)/tests/core/main.o: override FLAGS += -O0

define compile
@mkdir -p $(@D)
$(CXX) $(COMPILE) $(WARNINGS) $(FLAGS) -pthread -MMD -MP -c $< -o $@
endef

$(BUILD)/%/UnifiedSource.o: $(BUILD)/%/UnifiedSource.cpp
	$(compile)

$(BUILD)/%.o: %.cpp
	$(compile)

# The static checks cover the glue too. They leave no file, so they always run.
CHECKED := $(CORE_UNITS) $(GLUE_UNIT) $(KERNELS)
warnings: $(CHECKED:%=%.warnings)
tidy: $(CHECKED:%=%.tidy)

%.warnings: %
	$(CXX) $(GLUE_COMPILE) $(WARNINGS) -fsyntax-only $<

%.tidy: %
	clang-tidy --quiet --config-file=.clang-tidy $< -- $(GLUE_COMPILE) $(WARNINGS)

-include $(OBJECTS:.o=.d)
